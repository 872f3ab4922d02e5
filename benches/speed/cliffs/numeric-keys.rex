parse arg size
squares = .table~new; cubes = .table~new
do i = 1 to size
  squares[i] = i * i; cubes[i] = i
end
say min(squares~copy~items, cubes~items)
