log = ''
m = 0
m[step(1)][step(2)] = step(3)
m[step(1), step(2)] += step(4)
say m[1, 2] m[step(5)] log
i = 1
m[i] = bump()
say m[1] m[2] i
exit

step: log = log || arg(1); return arg(1)
bump: i = i + 1; return 'bumped'
