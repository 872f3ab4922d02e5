/* A shared string is its text as a tail, a pattern and a control variable. */
comma = ','; alias = comma; alias['seen'] = 1; say comma['seen']
parse value 'a,b' with left (comma) right
list. = 'none'; plain = ','; list.plain = 'found'
say left right list.comma
width = 2; other = width; other[1] = 5
parse value 'abcd' with left +(width) right; say left right width[1]
parse value '7 seven' with width list.width; say list.7
do i = 1 to 3
  a = i; b = i; a[1] = i * 2
  if i = 2 then iterate
  say b[1] i[1] i
end
a = i; a[1] = 'after'; say i i[1]
upper comma; say comma['seen']
drop alias; alias[1] = 'new'; say alias[1] alias.exists('seen')
