call on user a name h
n=0; call r
say 'end'
exit
h: n+=1; say 'in' n
if n<3 then call r
return
::routine r
raise user a return
