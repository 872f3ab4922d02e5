/* String arg(3), called arg(4), with the character at arg(1) set to
   arg(2), or without that, removed. The first position is arg(5). */
ub_set_char:
  parse arg ub_k, ub_v, ub_s, ub_line ub_name, ub_first
  numeric digits 9
  if \ub_within(length(ub_s), ub_first) then signal ub_fail
  if arg(2, 'O') then return delstr(ub_s, ub_k, 1)
  ub_why = 'item' arg(1) 'of' ub_name "must be one character, not '"ub_v"'"
  if length(ub_v) \= 1 then signal ub_fail
  return overlay(ub_v, ub_s, ub_k)

/* Whether ub_k is one of the arg(1) positions of ub_name, of which the
   first is arg(2). If so it is made to count from 1. */
ub_within:
  numeric digits 9
  if datatype(ub_k, 'W') then
    if ub_k >= arg(2) & ub_k < arg(1) + arg(2) then do
      ub_k = trunc(ub_k + 1 - arg(2))
      return 1
    end
  ub_why = 'index' ub_k 'of' ub_name 'is out of range;'
  if arg(1) = 0 then ub_why = ub_why 'it is empty'
  else ub_why = ub_why 'allowed:' arg(2) 'to' arg(1) + arg(2) - 1
  return 0
