/* ooRexx reads an operand or an argument before a call to its right can change it. */
n = 1; say n + bump() n + same(n)
n = 1; say pair(n, bump())
n = 1; s. = '-'; s.n = bump(); say s.1 s.2
counter = .counter~new
say counter~twice counter~step
exit
bump: n += 1; return n
same: procedure; use arg n; n = 10; return n
pair: return arg(1) arg(2)

::class counter
::method init; expose count; count = 0
::method next; expose count; count += 1; return count
::method twice; expose count; return count || self~next
::method step; expose count; return count + self~peek
::method peek; expose count; return count
