log = ''
s. = 0
ub_ = ub_keep(step(2), step(1)); s.ub_arg2 = ub_arg1
ub_ = ub_keep(value(ub_tail('S.', step(1))) + step(3), step(1)); s.ub_arg2 = ub_arg1
say s.1 log
i = 1
ub_1 = bump(); ub_2 = i + 1; s.ub_2 = ub_1
say s.2 s.3 value(ub_tail('S.', i - 1)) bump() value(ub_tail('S.', i + 0))
exit

step: log = log || arg(1); return arg(1)
bump: i = i + 1; return 'bumped'

exit /* Helpers added by unbracket. */

/* Saves its arguments as ub_arg1, ub_arg2 and so on. They are
   evaluated in order, and none can overwrite an earlier one. */
ub_keep:
  do ub_n = 1 to arg()
    ub_ = value('UB_ARG'ub_n, arg(ub_n))
  end
  return ''

/* Gives VALUE a name for the compound of stem arg(1) whose tail
   is the other arguments, exactly as they are. BREXX's VALUE finds
   a tail only if it is held as a string, which PARSE sees to. */
ub_tail:
  parse arg , ub_key
  do ub_n = 3 to arg()
    ub_key = ub_key'.'arg(ub_n)
  end
  return arg(1)'UB_KEY'
