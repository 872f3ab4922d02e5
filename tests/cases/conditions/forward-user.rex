call on user ev name h
signal on user ev name g
.b~new~three
say 'not trapped'; exit
g: say 'trapped'; exit
h: return
::class b
::method two; raise user ev return 2
::method three; forward message('two')
