array int32 g[3, 3]
log = ''; s = 'abc'
g[note(1), note(2)] = note(7)
g[note(1), note(2)] += note(3)
s[note(0)] = note('x')
say g[1, 2] s log
i = 0
g[i, i] = bump()
s[i] = bump()
say g[0, 0] s
s[0] = swap()
say s
i = 0
do 1
  say g[i, i] bump() g[i, 2]
end
exit
note: log = log || arg(1); array int32 t[2]; do 1; t[0 + 1] += 1; end; return arg(1)
bump: i = i + 1; return i
swap: s = 'new'; return 'f'
