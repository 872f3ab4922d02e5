/* unbracket: dialect=oorexx target=classic */
a.1 = 'x'
b. = a.
say b.1
r. = make()
say r.1
exit
make: procedure
  s.1 = 'one'
  return s.
