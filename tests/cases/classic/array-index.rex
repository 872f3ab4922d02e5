a = .array~of('x')
say a[1]
i = 0
say a[i]
say 'not reached'
/* not on BREXX, where the line is known only under --host brexx */
