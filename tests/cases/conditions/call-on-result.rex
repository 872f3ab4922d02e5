call on user x name h
call a; say result
exit
a: raise user x return 'ra'
h: return
