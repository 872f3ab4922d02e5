say .b~new~go
::class a
::method go
raise user ev return 'A'
::class b subclass a
::method go
call on user ev name h
forward class(super) continue
return result
h: return
