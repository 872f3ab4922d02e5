/* The FOR of a walk must be a count. */
do count over 1, ' 2 ', 'abc', -1, .nil
  say walk(count)
end
::routine walk
  use arg count
  signal on syntax
  seen = 'seen'
  do item over ('a', 'b', 'c') for count
    seen = seen item
  end
  return seen
syntax: return 'error' rc
