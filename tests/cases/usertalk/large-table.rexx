/* Fills a table out of order, walks it through a routine, then thins it while walking. */
new(tableType, @t)
do i = 1 to 10000
  n = i * 7919 // 10000
  t.['key' right(n, 4, 0)] = n
end
wrong = 0
do i = 1 to sizeOf(t)
  if at(t, i) \= i - 1 | nameOf(t[i]) \== 'key' right(i - 1, 4, 0) then wrong = wrong + 1
end
i = 1
do while i <= sizeOf(t)
  if t[i] // 3 = 0 then i = i + 1
  else delete(@t[i])
end
do i = sizeOf(t) to 1 by -1
  if t[i] // 2 = 1 then delete(@t[i])
end
say wrong sizeOf(t) t[1] t[1000] t[2]
exit
at: procedure
  parse arg table, position
  return table[position]
