signal on novalue   /* not on BREXX, which has no CONDITION */
numeric digits 2
array int32 a[1200]
s = copies('ab', 600)
call answer
a[1101] = 5; s[1101] = 'x'; k = 1101
say a[k] s[k] a.size result digits()
call where
say missing[0]
exit
answer: return 42
where: a[0] = s[k]; say sigl a[0] sigl; return
novalue: say condition('D') sigl
