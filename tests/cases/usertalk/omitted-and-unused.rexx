call count {'a', 'b'}, {'c'}
call count
call count , {'d', 'e', 'f'}
exit

count: procedure
  parse arg first, second
  say sizeOf(first) sizeOf(second)
  return

unused: procedure
  return {1, 2}
