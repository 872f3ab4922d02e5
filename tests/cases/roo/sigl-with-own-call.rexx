/* SIGL has no value before a call, though not on BREXX, and then the line of the last. */
a = 1
x = a[1]
say symbol('SIGL')
call here
x = a[1] + one()
say sigl
say sigl a[1] one() sigl
exit
here: return
one: return 1
