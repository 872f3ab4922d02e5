call t
exit
t: signal on user low name low
 say .b~new~take; return
low: say 'low'; return
::class b
::method take; raise user low return
