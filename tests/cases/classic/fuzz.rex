/* The helpers count exactly, whatever the program has set. */
numeric fuzz 1
grid = .array~of(.array~of(1, 2))
say grid[1][2] own()
::routine own
  return fuzz()
