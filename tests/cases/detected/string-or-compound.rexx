word = 'hello'
seen = 0; seen.2 = 'stem'
count = 0; COUNT[1] = 'bracket'
do i = 1 to 2
  say seen[i] count[i]
  say word[i]   /* only roo! can run line 3, so this is no guess */
end
