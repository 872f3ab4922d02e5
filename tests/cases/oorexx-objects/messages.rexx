grid = .array~new(2, 2)
grid[1, 2] = 'b'
d = .directory~new
d['list'] = .array~of(10, 20)
d['list'][2] += 5
say grid[1, 2] d['list'][2] 'hello'[2] (1, 2, 3)[3] pair()[1] .local['none']
parse value 'x y' with d['p'] d['q']
say d['p'] d['q']
call take d, 'given'
say d['taken']
t = .tracer~new
t[] = 1
t[1, , 3] = t[-
  2]
say t[]
exit

::routine pair
  return 'left', 'right'

::routine take
  use arg into
  use arg , into['taken']

::class tracer
::method '[]'
  return 'read with' arg() 'indexes'
::method '[]='
  say 'wrote' arg(1) 'with' arg() - 1 'indexes'

::resource notes
a[1] stays as it is
::END
