say .Week~days[2] .Week~days~items .Week~last~items .Week~count
filler = .Filler[out.]
say out.0 out.1
call defaults
mixed = (out., .Unused~new, "text"); say mixed[1]~length mixed[3]~length
::class Week
::constant days ('Mon', 'Tue', 'Wed')
::constant last('Sat', 'Sun')
::constant count (5 + 2)
::class Filler
::method '[]' class
  use arg target.
  target.0 = 1; target.1 = 'filled'
  return self
::routine defaults
  use arg pair = ('a', 'b')
  say pair~items
::class Unused
::method never; reply
