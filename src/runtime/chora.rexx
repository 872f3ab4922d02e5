/* Character arg(2), from 0, of string arg(1), which is called arg(3).
   Beyond either end it is '00'x. */
ub_char_at:
  numeric digits 9
  ub_k = arg(2)
  if datatype(ub_k, 'W') then do
    if ub_k < 0 | ub_k >= length(arg(1)) then return '00'x
    return substr(arg(1), trunc(ub_k + 1), 1)
  end
  if datatype(ub_k, 'N') then if abs(ub_k) >= 1e9 then return '00'x
  parse arg , , ub_line ub_name
  ub_why = 'index' ub_k 'of' ub_name 'is not a whole number'
  signal ub_fail

/* How many items array arg(1), called arg(2), has in all. */
ub_capacity:
  numeric digits 9
  parse arg ub_h, ub_line ub_name
  ub_why = ub_name 'has no value yet'
  if ub_.0kind.ub_h == '' then signal ub_fail
  ub_n = ub_.0size.ub_h
  do while ub_n > 0 & ub_.0type.ub_h == ''
    ub_h = ub_.ub_h.0
    ub_n = ub_n * ub_.0size.ub_h
  end
  return ub_n
