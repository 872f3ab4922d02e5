/* ADDRESS ... WITH is not on BREXX. */
call on error name failed
address system 'echo partial; exit 1' with output stem out.
call show out.
signal on error
address system 'echo one; echo two; exit 2' with output stem out.
exit
failed: procedure expose out.
  call show out.
  out.1 = 'seen'
  return
error:
  call show out.
  exit 0
::routine show
  use arg lines.
  say lines.0 lines.1
