/* The subroutine inherits the trap, so the handler's RETURN is its own. RESULT is dropped, but not on BREXX. */
signal on syntax
result = 'old'
call work
say 'back' symbol('RESULT')
exit
work:
  x = .array~new[0]
  return 'unreached'
syntax:
  say 'trapped on line' sigl
  return
