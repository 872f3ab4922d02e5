/* unbracket: dialect=oorexx target=classic */
people = .array~of(person('Ann'), person('Bob'))
do p. over people
  say p.name
end
do with index i item q. over people
  say i q.name
end
config.name = 'Cy'
.local~config = config.
call show
r. = (config.)
say r.name

counts. = 0; counts.a = 1; counts.b = 2; drop counts.a
copy. = counts.~copy
say copy.a copy.b copy.c copy.~items

::routine person
  s.name = arg(1)
  return s.

::routine show
  c. = .config
  say c.name
