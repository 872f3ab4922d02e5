/* With `inline`, each of these takes its quick path on some rounds and its helper on others. */
list = .array~new; grid = .array~new(2, 2); table = .table~new; names = .directory~new
others = list, grid, table, names
key = .object~new
do i = 1 to 4
  n = 1 + i // 2
  say list[n] grid[n, 2] table[n] table[key] names['k'n]
  list[n] = i; grid[n, 2] = i; table[n] = i; table[key] = i; names['k'n] = i
  if i = 3 then do; list[n] = .nil; table[n] = .nil; end
end
say list~items grid~items table~items names~items list[2] table[2]
