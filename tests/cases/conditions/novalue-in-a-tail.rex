/* A tail with no value stands for its name, and raises nothing. */
signal on novalue
config.name = 'x'
call show config.
if arg() > 9 then key = .nil
plain.key = 'y'
say plain.key
say config.other
exit
show: procedure
  use arg own.
  say own.name
  own.size = 3
  drop own.size
  return
novalue: say 'no value on line' sigl
