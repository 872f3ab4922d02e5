grid = int[2, 3]
do column = 2 to 3
  grid[1, column] = column
  say grid[1, column]
end
