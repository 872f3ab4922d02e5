call on user a name h
call r; say result
exit
h: return 99
::routine r
raise user a return 20
