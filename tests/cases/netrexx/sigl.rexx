/* Helpers leave SIGL and RESULT as they were. */
call one
a = [1, 2]
a[0] = a[1]
say sigl result a[0]
exit
one: return 1
