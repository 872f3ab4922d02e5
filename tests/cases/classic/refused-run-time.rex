/* unbracket: dialect=oorexx target=classic */
list = .array~of(1, 2)
call walk 2
call safe 2
exit

walk:
  if arg(1) = 0 then return
  do item over list
    call again arg(1) - 1           -- expect E019
    call show item
  end
  select case arg(1)
    when walk(0) then nop           -- expect E019
    otherwise call walk 0
  end
  return 0
again: call walk arg(1); return
show: say arg(1); return

safe: procedure expose list
  if arg(1) > 0 then do item over list
    call safe arg(1) - 1
  end
  return
