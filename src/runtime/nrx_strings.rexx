/* The order of arg(1) and arg(2), as -1, 0 or 1: as numbers if both
   are, else ignoring case and the blanks around them. */
ub_compare:
  if datatype(arg(1), 'N') & datatype(arg(2), 'N') then do
    if verify(arg(1) arg(2), '0123456789. -') = 0 then
      signal ub_compare_numbers
    if ub_is_numeric(arg(1)) & ub_is_numeric(arg(2)) then
      signal ub_compare_numbers
  end
  numeric digits 9
  ub_f = 'abcdefghijklmnopqrstuvwxyz'
  ub_x = translate(strip(arg(1), 'B', ' '), ub_f, translate(ub_f))
  ub_y = translate(strip(arg(2), 'B', ' '), ub_f, translate(ub_f))
  ub_n = max(length(ub_x), length(ub_y))
  ub_x = left(ub_x, ub_n)
  ub_y = left(ub_y, ub_n)
  return (ub_x >> ub_y) - (ub_x << ub_y)

/* The order of two numbers, by their difference. If that rounds to 0
   and they have as many decimal places, more digits are more. */
ub_compare_numbers:
  ub_x = sign(arg(1) - arg(2))
  if ub_x \= 0 | arg(1) == arg(2) then return ub_x
  numeric digits 9
  parse upper value space(arg(1), 0) with '.' ub_x
  parse upper value space(arg(2), 0) with '.' ub_y
  if length(ub_x) \= length(ub_y) | pos('E', translate(arg(1) arg(2))) > 0 then
    return 0
  return sign(arg(1)) * sign(ub_figures(arg(1), 1) - ub_figures(arg(2), 1))

/* Whether NetRexx takes arg(1) for a number: an exponent needs a sign. */
ub_is_numeric:
  if verify(arg(1), '0123456789 .+-eE') > 0 then return 0
  parse upper value arg(1) with 'E' ub_e
  return datatype(arg(1), 'N') & verify(left(ub_e'+', 1), '+-') = 0

/* Whether arg(1) is of the kind that the letter arg(2) names. */
ub_has_type:
  ub_line = sigl
  if arg(1) == '' then return 0
  ub_op = translate(left(arg(2), 1))
  ub_f = '0123456789'
  ub_y = 'abcdefghijklmnopqrstuvwxyz'
  ub_y = ub_y || translate(ub_y)
  select
    when pos(ub_op, 'ALMU') > 0 then return datatype(arg(1), ub_op)
    when ub_op == 'B' then return verify(arg(1), '01') = 0
    when ub_op == 'D' then return verify(arg(1), ub_f) = 0
    when ub_op == 'X' then return verify(arg(1), ub_f'abcdefABCDEF') = 0
    when ub_op == 'N' then return ub_is_numeric(arg(1))
    when ub_op == 'S' then return verify(arg(1), ub_f || ub_y'_$') = 0 &,
      verify(left(arg(1), 1), ub_f) = 1
    when ub_op == 'W' then if \ub_is_numeric(arg(1)) then return 0
    otherwise
      ub_why = "'"arg(2)"' is no option of datatype"
      signal ub_fail
  end
  numeric digits ub_figures(arg(1), 9)
  return datatype(arg(1), 'W')

/* The encoding of the one character arg(1), in hexadecimal if arg(2)
   is given. */
ub_encoding:
  ub_line = sigl
  numeric digits 9
  ub_why = "'"arg(1)"' is not one character"
  if length(arg(1)) \= 1 then signal ub_fail
  if arg(2, 'E') then return d2x(c2d(arg(1)))
  return c2d(arg(1))

/* The character whose encoding is arg(1), which must take one byte. */
ub_ascii:
  if arg(1) < 128 then return d2c(arg(1), 1)
  ub_line = sigl
  ub_why = 'character' arg(1) 'is beyond ASCII, and would count as several'
  signal ub_fail

/* The character whose encoding is arg(1), in UTF-8. */
ub_utf8:
  numeric digits 9
  ub_x = arg(1)
  if ub_x < 128 then return d2c(ub_x, 1)
  ub_y = d2c(128 + ub_x // 64)
  if ub_x < 2048 then return d2c(192 + ub_x % 64) || ub_y
  return d2c(224 + ub_x % 4096) || d2c(128 + ub_x % 64 // 64) || ub_y

/* The character of arg(1) at arg(2), counted from 0. */
ub_java_char:
  ub_line = sigl
  numeric digits 9
  if arg(2) >= 0 & arg(2) < length(arg(1)) then
    return substr(arg(1), arg(2) + 1, 1)
  ub_why = 'index' arg(2) "is outside '"arg(1)"'"
  signal ub_fail

/* The characters of arg(1) from arg(2), counted from 0, up to arg(3). */
ub_substring:
  ub_line = sigl
  numeric digits 9
  ub_n = word(arg(3) length(arg(1)), 1)
  if arg(2) >= 0 & arg(2) <= ub_n & ub_n <= length(arg(1)) then
    return substr(arg(1), arg(2) + 1, ub_n - arg(2))
  ub_why = arg(2) 'to' ub_n "is outside '"arg(1)"'"
  signal ub_fail

/* How the first characters that differ compare, or else the lengths. */
ub_java_order:
  numeric digits 9
  ub_n = min(length(arg(1)), length(arg(2)))
  ub_n = compare(left(arg(1), ub_n), left(arg(2), ub_n))
  if ub_n = 0 then return length(arg(1)) - length(arg(2))
  return c2d(substr(arg(1), ub_n, 1)) - c2d(substr(arg(2), ub_n, 1))

/* Says arg(1). If that ends in '00'x, the line waits for its rest. */
ub_say:
  numeric digits 9
  if right(arg(1), 1) == '00'x then
    ub_.0line = ub_.0line || left(arg(1), length(arg(1)) - 1)
  else do
    say ub_.0line || arg(1)
    ub_.0line = ''
  end
  return ''

/* The next line of input. */
ub_ask:
  parse pull ub_x
  return ub_x

/* An array of the words of arg(1). */
ub_word_array:
  numeric digits 9
  ub_h = ub_array('string', '', words(arg(1)))
  do ub_k = 0 for words(arg(1))
    ub_.ub_h.ub_k = word(arg(1), ub_k + 1)
  end
  return ub_h

/* The strings in array arg(1), with a blank between each two. */
ub_join_words:
  numeric digits 9
  ub_h = arg(1)
  ub_x = ''
  do ub_k = 0 for ub_.0size.ub_h
    ub_x = ub_x ub_.ub_h.ub_k
  end
  return substr(ub_x, 2)

/* Gives node arg(1) the sub-values of node arg(2) too, and returns it. */
ub_copy_indexed:
  numeric digits 9
  ub_y = arg(2)
  do ub_m = 1 to ub_.0slots.ub_y
    ub_x = ub_.0key.ub_y.ub_m
    if ub_.0slot.ub_y.ub_x == ub_m then
      ub_ = ub_put(arg(1), ub_x, ub_.ub_y.ub_x)
  end
  return arg(1)
