.t~new~m
::class t
::method m
 expose s.
 use arg s.1
 say s.1
