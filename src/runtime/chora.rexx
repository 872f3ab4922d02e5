/* Character arg(2), from 0, of string arg(1), which is called arg(3).
   Beyond either end it is the character whose code is 0. */
ub_char_at:
  /* needs ub_fail; uses sigl */
  numeric digits 9
  parse arg ub_s, ub_k
  if datatype(ub_k, 'W') then do
    if ub_k < 0 | ub_k >= length(ub_s) then return d2c(0, 1)
    return substr(ub_s, trunc(ub_k + 1), 1)
  end
  if datatype(ub_k, 'N') then if abs(ub_k) >= 1e9 then return d2c(0, 1)
  ub_line = sigl
  ub_why = 'index' ub_k 'of' arg(3) 'is not a whole number'
  signal ub_fail

/* String arg(1), called arg(4), with the character at arg(2), from 0,
   set to arg(3). */
ub_set_char:
  /* needs ub_fail ub_within; uses sigl */
  ub_line = sigl
  parse arg ub_s, ub_k, ub_v, ub_name
  numeric digits 9
  if \ub_within(length(ub_s), 0) then signal ub_fail
  if length(ub_v) = 1 then return overlay(ub_v, ub_s, ub_k)
  ub_why = 'item' arg(2) 'of' ub_name "must be one character, not '"ub_v"'"
  signal ub_fail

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

/* How many items array arg(1), called arg(2), has in all. */
ub_capacity:
  /* needs ub_fail; uses store sigl classes */
  numeric digits 9
  parse arg ub_r
  ub_line = sigl
  ub_why = arg(2) 'has no value yet'
  if ub_.ub_r.0class \== 'FIXED' then signal ub_fail
  ub_n = ub_.ub_r.0size
  do while ub_n > 0 & ub_.ub_r.0type == 'array'
    ub_r = ub_.ub_r.0
    ub_n = ub_n * ub_.ub_r.0size
  end
  return ub_n

/* arg(1) in lower case. */
ub_lower_case:
  ub_s = 'abcdefghijklmnopqrstuvwxyz'
  return translate(arg(1), ub_s, translate(ub_s))
