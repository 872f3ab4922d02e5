/* Routines as objects, and array terms that end in a gap. */
do name over 'TWICE', 'REVERSE'
  say name .routines[name]~call(12) .routines[name]~callWith(.array~of(34))
end
.routines~greet~call('a', 'b')
say .routines~twice[4] .routines~missing .routines~items (1, 2,)~size (,)~size

::routine twice
  return 2 * arg(1)
::routine reverse
  return 'not the function'
::routine greet
  say 'hello' arg() arg(2)
