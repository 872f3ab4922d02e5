array string a[2]; array int32 g[2, 3]
s = 'abc'; past = a.size; before = -1; step = 0
next: step = step + 1
signal on syntax
select
  when step = 1 then say a[past]
  when step = 2 then a[before] = 'x'
  when step = 3 then g[0, past + 1] = 1
  when step = 4 then say g[past, 0]
  when step = 5 then s[s.length] = 'x'
  when step = 6 then s[-1] = 'x'
  when step = 7 then s[0] = 'xy'
  when step = 8 then s[0] = ''
  when step = 9 then say s[s]
  when step = 10 then array int32 none[before]
  otherwise say s; exit
end
say 'not trapped'
syntax: say 'trapped'
signal next
