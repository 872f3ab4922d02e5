/* Regina's FORMAT drops trailing zeros and its TRUNC can give -0, so
   these work on the figures of a number. */

/* The number arg(1) at the caller's precision. */
ub_rounded:
  /* needs ub_as_number */
  if \datatype(arg(1), 'N') then return ub_as_number(arg(1))
  if length(arg(1)) > digits() then return arg(1) * 1
  return arg(1)

/* Splits the number arg(1) into ub_minus, ub_figures, and ub_power,
   which is the power of ten of the last figure. */
ub_number_split:
  numeric digits 9
  parse upper arg ub_v 'E' ub_power
  ub_minus = left('-', pos('-', ub_v) > 0)
  parse value space(translate(ub_v, '  ', '+-'), 0) with ub_v '.' ub_k
  ub_power = word(ub_power 0, 1) - length(ub_k)
  ub_figures = strip(ub_v || ub_k, 'L', 0)
  if ub_figures == '' then parse value 0 0 with ub_figures ub_power
  return ''

/* That number without an exponent, and cut off at arg(1) decimals. */
ub_number_plain:
  numeric digits 9
  ub_n = max(0, length(ub_figures) + ub_power + arg(1))
  ub_v = right(left(ub_figures, ub_n, 0), max(ub_n, arg(1) + 1), 0)
  if verify(ub_v, 0) = 0 then ub_v = copies(0, arg(1) + 1)
  else ub_v = ub_minus || ub_v
  if arg(1) = 0 then return ub_v
  return insert('.', ub_v, length(ub_v) - arg(1))

/* TRUNC of the rounded number arg(1), with arg(2) decimals. */
ub_number_trunc:
  /* needs ub_number_split ub_number_plain */
  if abs(arg(1)) >= 1 then return trunc(arg(1), arg(2))
  ub_ = ub_number_split(arg(1))
  return ub_number_plain(arg(2))

/* FORMAT of the rounded number arg(1). What was omitted of the three
   widths that follow is empty. arg(5) is the trigger for an exponent,
   and arg(6) is the form. Rounding can carry, so it goes twice. */
ub_number_format:
  /* needs ub_number_split ub_number_plain ub_raise */
  numeric digits 9
  parse arg , ub_before, ub_after, ub_places, ub_trigger
  ub_ = ub_number_split(arg(1))
  ub_shown = ''
  do 2
    ub_power = ub_power + word(ub_shown 0, 1)
    ub_n = ub_power + length(ub_figures) - 1
    if ub_places \== 0 & (ub_shown \== '' | ub_n >= ub_trigger,
      | ub_n < 0 & -ub_power > 2 * ub_trigger) then do
      ub_shown = ub_n
      if arg(6) == 'ENGINEERING' then
        ub_shown = (ub_n - 2 * (ub_n < 0)) % 3 * 3
      ub_power = ub_power - ub_shown
    end
    if ub_after == '' then leave
    if -ub_power <= ub_after then leave
    ub_n = length(ub_figures) + ub_power + ub_after
    ub_power = -ub_after
    ub_v = 0 || left(ub_figures, max(ub_n, 0))
    if ub_n >= 0 then if substr(ub_figures, ub_n + 1, 1) >= 5 then do
      ub_k = strip(ub_v, 'T', 9)
      ub_k = left(ub_k, length(ub_k) - 1) || right(ub_k, 1) + 1
      ub_v = left(ub_k, length(ub_v), 0)
    end
    ub_figures = word(strip(ub_v, 'L', 0) 0, 1)
  end
  ub_v = ub_number_plain(word(ub_after max(0, -ub_power), 1))
  ub_why = arg(1) 'is too wide for its format'
  ub_code = 93.941
  ub_k = ''
  if ub_shown \== '' then do
    ub_k = abs(ub_shown)
    if ub_places \== '' then do
      if length(ub_k) > ub_places then signal ub_raise
      ub_k = right(ub_k, ub_places, 0)
    end
    ub_k = 'E'substr('+-', 1 + (ub_shown < 0), 1) || ub_k
    if ub_shown = 0 then
      ub_k = left('', (ub_places \== '') * length(ub_k))
  end
  if ub_before == '' then return ub_v || ub_k
  ub_n = ub_before - pos('.', ub_v'.') + 1
  ub_code = 93.942
  if ub_n < 0 then signal ub_raise
  return left('', ub_n) || ub_v || ub_k

/* arg(1) ** arg(2), by squaring with a few more digits. */
ub_raised:
  /* needs ub_unwind */
  signal on syntax name ub_unwind /* with traps */
  /* Regina never gets to an end with this. */
  if arg(1) = 0 & arg(2) < 0 then return 1 / arg(1)
  ub_v = arg(1) ** arg(2)
  if verify(ub_v, '.E', 'M') = 0 & length(ub_v) < digits() then
    return ub_v
  ub_outer = digits()
  ub_k = trunc(abs(arg(2)))
  numeric digits ub_outer + length(ub_k) + 1
  ub_k = strip(x2b(d2x(ub_k)), 'L', 0)
  ub_v = 1
  do ub_n = 1 to length(ub_k)
    ub_v = ub_v * ub_v
    if substr(ub_k, ub_n, 1) then ub_v = ub_v * arg(1)
  end
  if arg(2) < 0 then ub_v = 1 / ub_v
  numeric digits ub_outer
  parse value ub_v + 0 with ub_v 'E' ub_n
  if pos('.', ub_v) > 0 then ub_v = strip(strip(ub_v, 'T', 0), 'T', '.')
  if ub_n == '' then return ub_v
  ub_k = space(translate(ub_v, '', '-.'), 0)
  if ub_n > 0 | length(ub_k) - ub_n - 1 > 2 * ub_outer,
    | form() == 'ENGINEERING' then return ub_v'E'ub_n
  return left('-', ub_v < 0)'0.'copies(0, -ub_n - 1) || ub_k
