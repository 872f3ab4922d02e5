say .t~new~b
::class t
::method b
 expose s.
 signal on novalue
 say s.1
 return 'no'
novalue: return 'nv' condition('d')
/* not on BREXX, which has no CONDITION */
