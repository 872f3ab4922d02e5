/* Each of these is a plain stem, but for `leaves`, `nested` and `own`. */
squares = .array~new(5)
do i = 1 to 5; squares[i] = i * i; end
do i = 5 to 2 by -1; squares[i] += squares[i - 1]; end
odd = '02'; half = 4 / 2; padded = ' 3 '
say squares[odd] squares[half] squares[padded] squares[1.0] squares[9] (squares[6] == .nil)
grid = .array~new
do row = 1 to 2
  do column = 1 to 12; grid[row, column] = row'/'column; end
end
say grid[1, 12] grid[2, '01'] grid[3, 1]
seen = .table~new
do n = 1 to 4
  key = word('a A a', n)
  if seen[key] == .nil then seen[key] = 0
  seen[key] += 1
end
say seen['a'] seen['A'] seen[''] seen['b']
do 2
  fresh = .directory~new
  say fresh['x']
  fresh['x'] = 'set'
end
leaves = .array~new; leaves[1] = 'out'; call show leaves
nested = .array~new; nested[1] = .array~of('in'); say nested[1][1]
say sum(3)
exit

show: procedure
  use arg given
  say given[1]
  return

sum: procedure
  use arg n
  own = .array~new
  own[1] = n
  if n > 0 then own[2] = sum(n - 1); else own[2] = 0
  return own[1] + own[2]
