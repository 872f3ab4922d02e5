/* unbracket: dialect=oorexx */
list.0 = 2; list.1 = 'a'
call show list.
saved = list.
drop list.
list. = saved
say list.1
exit
show: procedure
  s. = arg(1)
  say s.0 s.1
  return
