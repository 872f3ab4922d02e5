/* What is never shared is a stem, and needs no helper. */
count = 0
text = 'to be or not to be'
do i = 1 to words(text)
  count[word(text, i)] += 1
end
say count['to'] count['or'] count['is']

table = 0
do row = 1 to 3
  do column = 1 to 3
    table[row, column] = table[row - 1, column] + row * column
  end
end
call show 3
count = 'new'
say count['to']
exit

show: procedure expose table
  say table[arg(1), 1] table[arg(1), 3] table[4, 4]
  return
