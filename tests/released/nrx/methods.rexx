total = 'outer'
say area(3) area(3, 4) greet() greet('you', 2)
say total fib(15) twice()
ub_ = bump(total)
say total ub_own_left('abc') ub_own2_left('abc', 2)
result = 'kept'
ub_ = bump(1)
say result

exit; area: procedure; width = arg(1); if arg(2, 'E') then height = arg(2); else height = 2
  total = ub_multiply(width, height)
  return ub_cast('int', total)

greet: procedure; if arg(1, 'E') then who = arg(1); else who = 'world'; if arg(2, 'E') then times = arg(2); else times = 1
  return copies(('hi' who'!'), times)

fib: procedure; n = arg(1)
  if n < 2 then return n
  return fib(n - 1) + fib(n - 2)

twice: procedure; return 2 * 21

bump: procedure; total = arg(1)
  total = total || '!'

/* A method may have the name of a built-in function, and several methods one name. */
return ''; ub_own_left: procedure; s = arg(1)
  return left(s, 1)
ub_own2_left: procedure; s = arg(1); n = arg(2)
  return left(s, n, '.') || '<'

exit /* Helpers added by unbracket. */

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
  parse upper value arg(1) with ub_m 'E'
  ub_m = space(translate(ub_m, '', '+-.'), 0)
  return max(arg(2), length(strip(ub_m, 'L', '0')))

/* arg(2) as a value of type arg(1). */
ub_cast:
  parse arg ub_type, ub_v
  ub_line = sigl
  if \ub_fits() then signal ub_fail
  sigl = ub_line
  return ub_v

/* Whether ub_v converts to ub_type; if so it is converted. */
ub_fits:
  ub_why = "'"ub_v"' cannot be converted to" ub_type
  if ub_type == 'char' then return length(ub_v) = 1
  ub_n = wordpos(ub_type, 'byte short int long boolean float double')
  if ub_n = 0 then return 1
  numeric digits 20
  if \datatype(ub_v, 'N') then return 0
  if ub_n > 5 then do
    numeric digits 7 + 9 * (ub_n - 6)
    ub_v = ub_v / 1
    return 1
  end
  if abs(ub_v) > 1e19 then return 0
  if ub_v \= trunc(ub_v) then return 0
  ub_v = trunc(ub_v)
  if ub_n = 5 then return ub_v = 0 | ub_v = 1
  ub_n = 2 ** (2 ** (ub_n + 2) - 1)
  return ub_v >= -ub_n & ub_v < ub_n

/* Reports ub_why for line ub_line. A function that returns nothing
   raises SYNTAX in the clause that called it. */
ub_fail:
  say 'Error on line' ub_line':' ub_why
  return
