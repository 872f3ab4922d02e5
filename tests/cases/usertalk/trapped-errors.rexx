l = {'a', 'b'}; r = {'k': 1}; s = 'abc'; b = binary(s); new(tableType, @t)
either = 'text'; either = l; step = 0
next: step = step + 1
signal on syntax
select
  when step = 1 then say l[0]
  when step = 2 then l[3] = 'c'
  when step = 3 then say l['a']
  when step = 4 then say r.other
  when step = 5 then r[2] = 0
  when step = 6 then say t[1]
  when step = 7 then t.a.b = 1
  when step = 8 then delete(@t.a)
  when step = 9 then say s[4]
  when step = 10 then s[1] = 'xy'
  when step = 11 then b[1] = 256
  when step = 12 then say s.['a']
  when step = 13 then say either
  when step = 14 then say nameOf(r[12345678901])
  otherwise say s b sizeOf(l) sizeOf(r) sizeOf(t); exit
end
say 'not trapped'
syntax: say 'trapped'
signal next
