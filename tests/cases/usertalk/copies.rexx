a = {1, {2, 3}}; b = a; inner = a[2]
b[2][1] = 'b'; a[2][2] = 'a'; inner[1] = 'i'
say a[2][1] a[2][2] b[2][1] b[2][2] inner[1] inner[2]
new(tableType, @t); t.x = 1
u = t; t.y = 2; u.x = 9; t.self = t; t.self.x = 5
say sizeOf(t) sizeOf(u) t.x t.self.x defined(t.self.self)
pair = {a, a}; pair[1][1] = 'p'
say pair[1][1] pair[2][1] a[1]
c = changed(a)
call changed b
say a[1] c[1] result[1] b[1]
g = global(); g[1] = 'g'
say a[1] first(a, spoil()) a[1]
row. = {0}; row.1[1] = 1; i = 2; row.i = row.1; row.i[1] = 2
say row.1[1] row.2[1] row.3[1]
x = binary('ab'); y = x; y[1] = 65
say x y
either = 'text'; other = either; other[1] = 'n'; say either other
either = {1}; other = either; other[1] = 2; say either[1] other[1]
exit
changed: procedure
  parse arg list
  list[1] = 'changed'
  return list
global: procedure expose a; return a
spoil: a[1] = 'spoilt'; return ''
first: return arg(1)[1]
