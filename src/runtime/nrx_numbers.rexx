/* arg(1) * arg(2), rounded only once. */
ub_multiply:
  ub_x = arg(1) * arg(2)
  if length(ub_x) < digits() then return ub_x
  ub_own = digits()
  numeric digits ub_own + ub_own + 20
  ub_x = ub_shorten(arg(1), ub_own) * ub_shorten(arg(2), ub_own)
  numeric digits ub_own
  return ub_x + 0

/* arg(1) without the digits after the first arg(2) and one more. */
ub_shorten:
  if length(arg(1)) <= arg(2) + 1 then return arg(1)
  ub_over = ub_figures(arg(1), 1) - arg(2) - 1
  if ub_over <= 0 then return arg(1)
  parse upper value space(arg(1), 0) with ub_m 'E' ub_e
  parse var ub_m ub_m '.' ub_f
  ub_e = word(ub_e 0, 1) - length(ub_f) + ub_over
  return left(ub_m || ub_f, length(ub_m || ub_f) - ub_over)'E'ub_e

/* How many significant digits arg(1) has, or arg(2) if that is more. */
ub_figures:
  numeric digits 9
  parse upper value arg(1) with ub_m 'E'
  ub_m = space(translate(ub_m, '', '+-.'), 0)
  return max(arg(2), length(strip(ub_m, 'L', '0')))

/* arg(1) / arg(2), with no zeros before its exponent. */
ub_divide:
  ub_x = arg(1) / arg(2)
  if pos('0E', ub_x) = 0 | pos('.', ub_x) = 0 then return ub_x
  parse var ub_x ub_m 'E' ub_e
  return strip(strip(ub_m, 'T', '0'), 'T', '.')'E'ub_e

/* arg(1) // arg(2), with the decimal places of a subtraction. A
   number of a smaller magnitude than arg(2) comes back as it is spelt. */
ub_remainder:
  ub_q = arg(1) % arg(2)
  if ub_q = 0 then if arg(1) + 0 \== arg(1) & arg(1) \= 0 then
    if ub_figures(arg(1), 1) <= digits() then
      if ub_magnitude(arg(1)) < ub_magnitude(arg(2)) then return arg(1)
  ub_own = digits()
  numeric digits ub_own + ub_own + ub_own + 20
  ub_x = ub_shorten(arg(1), ub_own) - ub_q * ub_shorten(arg(2), ub_own)
  numeric digits ub_own
  return ub_x + 0

/* The power of ten of the first digit of arg(1). */
ub_magnitude:
  numeric digits ub_figures(arg(1), 9)
  numeric form scientific
  parse value format(abs(arg(1)), , , , 0) with 'E' ub_e
  return word(ub_e 0, 1)

/* arg(1) ** arg(2), by squaring with a few more digits. */
ub_power:
  ub_x = arg(1) ** arg(2)
  if length(ub_x) < digits() & verify(ub_x arg(2), '-.E', 'M') = 0 then
    return ub_x
  ub_outer = digits()
  ub_times = trunc(abs(arg(2)))
  numeric digits ub_outer + 20
  ub_base = ub_shorten(arg(1), ub_outer)
  ub_bits = strip(x2b(d2x(ub_times)), 'L', '0')
  numeric digits ub_outer + length(ub_times) + 1
  ub_y = 1
  do while ub_bits \== ''
    parse var ub_bits ub_bit +1 ub_bits
    ub_y = ub_multiply(ub_y, ub_y)
    if ub_bit then ub_y = ub_multiply(ub_y, ub_base)
  end
  if arg(2) < 0 then ub_y = 1 / ub_y
  numeric digits ub_outer
  return ub_divide(ub_y, 1)

/* What Java makes of arg(2), the operator arg(3) and arg(4), in a
   whole type of arg(1) bits. */
ub_binary:
  numeric digits 40
  parse arg , ub_x, ub_op, ub_y
  select
    when ub_op == '+' then ub_x = ub_x + ub_y
    when ub_op == '-' then ub_x = ub_x - ub_y
    when ub_op == '*' then ub_x = ub_x * ub_y
    when ub_op == '%' then ub_x = ub_x % ub_y
    when ub_op == '//' then return ub_x // ub_y
    when ub_op == '&' then return c2d(bitand(d2c(ub_x, 8), d2c(ub_y, 8)), 8)
    when ub_op == '|' then return c2d(bitor(d2c(ub_x, 8), d2c(ub_y, 8)), 8)
    otherwise return c2d(bitxor(d2c(ub_x, 8), d2c(ub_y, 8)), 8)
  end
  if length(ub_x) <= arg(1) % 4 then return ub_x
  ub_y = 2 ** arg(1)
  return ((ub_x + ub_y % 2) // ub_y + ub_y) // ub_y - ub_y % 2

/* The sign of arg(1) - arg(2), for whole numbers of any Java type. */
ub_compare_whole:
  numeric digits 20
  return sign(arg(1) - arg(2))

/* arg(1), if a loop's counter can have it without rounding. */
ub_countable:
  if pos('E', arg(1) + 0) = 0 then return arg(1)
  ub_line = sigl
  ub_why = 'this loop cannot count beyond' digits() 'digits'
  signal ub_fail

/* The absolute value of arg(1), with all its digits. */
ub_absolute:
  numeric digits ub_figures(arg(1), 9)
  return abs(arg(1)) + 0

/* The greater of arg(1) and arg(2), or the less if arg(3) is -1. */
ub_extreme:
  numeric digits ub_figures(arg(1), ub_figures(arg(2), 9))
  if ub_compare_numbers(arg(1), arg(2)) = -arg(3) then return arg(2) + 0
  return arg(1) + 0

/* Enough digits to write arg(1) without an exponent, and arg(2) more. */
ub_room:
  numeric digits 9
  parse upper value arg(1) with ub_m 'E' ub_e
  return length(ub_m) + abs(word(ub_e 0, 1)) + arg(2) + 9

/* arg(1) with arg(2) decimal places, not rounded. Regina's TRUNC is
   wrong for a number near 0, so 1 is added for it. Such a number
   gets an exponent, unless arg(3) is given. */
ub_truncate:
  numeric digits ub_room(arg(1), arg(2))
  parse value trunc(abs(arg(1)) + 1, arg(2)) with ub_m '.' ub_f
  ub_x = strip(ub_m - 1 || '.'ub_f, 'T', '.')
  if ub_x = 0 then return ub_x
  if arg(1) < 0 then ub_x = '-'ub_x
  if abs(ub_x) < 1E-6 & \arg(3, 'E') then return ub_x + 0
  return ub_x

/* arg(1) with arg(2) places before the point and arg(3) after it, and
   never an exponent. */
ub_lay_out:
  ub_line = sigl
  numeric digits ub_room(arg(1), word(arg(3) 0, 1))
  parse upper value space(arg(1), 0) with ub_m 'E' ub_e
  parse var ub_m '.' ub_f
  ub_places = max(0, length(ub_f) - word(ub_e 0, 1))
  if arg(1) = 0 then ub_places = 0
  if arg(3, 'E') then ub_places = trunc(arg(3))
  ub_x = ub_truncate(abs(arg(1)) + ('5E-' || ub_places + 1), ub_places, 1)
  if arg(1) < 0 & ub_x \= 0 then ub_x = '-'ub_x
  if \arg(2, 'E') then return ub_x
  ub_n = arg(2) - pos('.', ub_x'.') + 1
  if ub_n >= 0 then return copies(' ', ub_n) || ub_x
  ub_why = arg(1) 'needs more than' arg(2) 'places'
  signal ub_fail

/* The whole number arg(1) in hexadecimal, in arg(2) digits if given. */
ub_to_hex:
  numeric digits ub_room(arg(1), word(arg(2) 0, 1))
  if arg(2, 'E') then return d2x(trunc(arg(1)), arg(2))
  return d2x(trunc(arg(1)))

/* The whole number arg(1) in binary, in arg(2) digits if given. */
ub_to_bits:
  ub_line = sigl
  numeric digits 9
  if arg(2, 'E') then return right(x2b(ub_to_hex(arg(1), arg(2))), arg(2))
  ub_why = 'the binary form of a negative number needs a length'
  if arg(1) < 0 then signal ub_fail
  ub_x = strip(x2b(ub_to_hex(arg(1))), 'L', '0')
  return right(ub_x, max(1, length(ub_x)), '0')

/* The last arg(2) binary digits of arg(1) as a signed number. */
ub_from_bits:
  numeric digits 9
  ub_x = right(arg(1), arg(2), '0')
  return ub_from_hex(b2x(right(ub_x, 4 * arg(2), left(ub_x'0', 1))), arg(2))

/* The hexadecimal arg(1) as a number, signed if arg(2) gives a length. */
ub_from_hex:
  numeric digits 9
  numeric digits 2 * length(arg(1)) + 9
  if arg(2, 'E') then return x2d(arg(1), arg(2))
  return x2d(arg(1))
