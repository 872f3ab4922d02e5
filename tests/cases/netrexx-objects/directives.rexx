/* The code of each directive finds the one store, and USE ARG still takes an object. */
x = 0; alias = x
a = int[3]
call grow alias, 'b'
say x['b'] sum(a, .array~of(10)) value('x')
counter = .counter~new
say counter~bump counter~bump

::routine grow
  parse arg table, key
  table[key] = 'grown'
  say table[key] value('table')

::routine sum
  use arg numbers, extra
  numbers[1] = 5
  return numbers[1] + numbers.length + extra~at(1)

::class counter
::method init
  expose counts
  counts = 0
::method bump
  expose counts
  counts['calls'] += 1
  return counts['calls']
