a = .array~of('x')
say a[1]
i = 0
say a[i]
say 'not reached'
