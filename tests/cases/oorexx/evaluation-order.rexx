log = ''
s. = 0
s.[step(1)] = step(2)
s.[step(1)] += step(3)
say s.1 log
i = 1
s.[i + 1] = bump()
say s.2 s.3 s.[i - 1] bump() s.[i + 0]
exit

step: log = log || arg(1); return arg(1)
bump: i = i + 1; return 'bumped'
