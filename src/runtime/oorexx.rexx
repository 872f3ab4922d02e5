/* An array of the parts of arg(1) that arg(2), or else a line end,
   ends. They are nodes if arg(3) is 1. */
ub_split:
  numeric digits 9
  ub_gap = '0A'x
  if arg(2, 'E') then ub_gap = arg(2)
  ub_rest = arg(1)
  ub_at = 1
  do ub_many = 1 while ub_at <= length(ub_rest)
    if ub_gap == '' then ub_k = ub_at + 1
    else ub_k = pos(ub_gap, ub_rest, ub_at)
    if ub_k = 0 then ub_v = substr(ub_rest, ub_at)
    else ub_v = substr(ub_rest, ub_at, ub_k - ub_at)
    ub_at = ub_at + length(ub_v) + length(ub_gap)
    if arg(2, 'O') & ub_k > 0 & right(ub_v, 1) == '0D'x then
      ub_v = left(ub_v, length(ub_v) - 1)
    ub_order.ub_many = ub_v
  end
  ub_many = ub_many - 1
  return ub_gathered(arg(3))

/* An array of arg(3) words of arg(1) from number arg(2) on, as nodes
   if arg(4) is 1. */
ub_split_words:
  numeric digits 9
  ub_rest = subword(arg(1), word(arg(2) 1, 1))
  ub_many = words(ub_rest)
  if arg(3, 'E') then ub_many = min(ub_many, arg(3))
  do ub_n = 1 to ub_many
    parse var ub_rest ub_order.ub_n ub_rest
  end
  return ub_gathered(arg(4))

/* At most arg(3) characters of arg(1), from position arg(2) on. */
ub_slice:
  numeric digits 9
  return left(substr(arg(1), arg(2)),,
    min(arg(3), length(substr(arg(1), arg(2)))))

/* Whether character arg(2) of arg(1) is among those of arg(3). */
ub_match_char:
  return arg(2) <= length(arg(1)) & pos(substr(arg(1), arg(2), 1), arg(3)) > 0

/* arg(1) with each arg(2), in any case, changed to arg(3), at most
   arg(4) times. */
ub_changestr_caseless:
  numeric digits 9
  ub_v = ''
  ub_at = 1
  do ub_n = 1 while \arg(4, 'E') | ub_n <= arg(4)
    ub_k = pos(translate(arg(2)), translate(arg(1)), ub_at)
    if ub_k = 0 then leave
    ub_v = ub_v || substr(arg(1), ub_at, ub_k - ub_at) || arg(3)
    ub_at = ub_k + length(arg(2))
  end
  return ub_v || substr(arg(1), ub_at)

/* arg(2) if arg(1) is true, else arg(3). */
ub_choose:
  if arg(1) then return arg(2)
  return arg(3)

/* -1, 0 or 1, as arg(1) sorts before, with or after arg(2). */
ub_compare_to:
  return (arg(1) >> arg(2)) - (arg(1) << arg(2))

/* arg(1) without any of the characters of arg(3) at the ends that
   arg(2) names. */
ub_strip_set:
  numeric digits 9
  ub_v = arg(1)
  ub_k = translate(left(arg(2), 1))
  if arg(3) == '' then return ub_v
  if verify(ub_v, arg(3)) = 0 then return ''
  if ub_k \== 'T' then ub_v = substr(ub_v, verify(ub_v, arg(3)))
  if ub_k == 'L' then return ub_v
  return left(ub_v, length(ub_v) + 1 - verify(reverse(ub_v), arg(3)))

/* arg(1) with arg(2) in place of arg(4) characters from arg(3) on. */
ub_replace_at:
  numeric digits 9
  ub_n = length(arg(2))
  if arg(4, 'E') then ub_n = arg(4)
  return left(arg(1), arg(3) - 1)arg(2)substr(arg(1), arg(3) + ub_n)

/* arg(1) as a whole number: rounded down if arg(2) is -1, up if it is
   1, and to the nearest if it is 0. */
ub_rounded:
  ub_v = trunc(arg(1))
  ub_d = arg(1) - ub_v
  if arg(2) = 0 then return ub_v + sign(ub_d) * (abs(ub_d) >= 0.5)
  return ub_v + arg(2) * (sign(ub_d) = arg(2))

/* The remainder of the whole number arg(1) by arg(2), never negative. */
ub_modulo:
  ub_line = sigl
  ub_why = 'modulo needs whole numbers, and a divisor above 0'
  if \datatype(arg(1), 'W') | \datatype(arg(2), 'W') | arg(2) < 1 then
    signal ub_fail
  ub_v = arg(1) // arg(2)
  if ub_v < 0 then return ub_v + arg(2)
  return ub_v

/* Reports that USE STRICT ARG was not given what it takes. */
ub_wrong_arguments:
  ub_line = sigl
  ub_why = 'an argument is missing, or there are too many'
  signal ub_fail
