/* arg(1) with arg(3) characters from arg(2) on in upper case. */
ub_upper:
  numeric digits 9
  ub_v = substr(arg(1), arg(2))
  if arg(3, 'E') then ub_v = left(ub_v, min(arg(3), length(ub_v)))
  if ub_v == '' then return arg(1)
  return overlay(translate(ub_v), arg(1), arg(2))

/* arg(1) with arg(3) characters from arg(2) on in lower case. */
ub_lower:
  numeric digits 9
  ub_v = substr(arg(1), arg(2))
  if arg(3, 'E') then ub_v = left(ub_v, min(arg(3), length(ub_v)))
  if ub_v == '' then return arg(1)
  ub_k = 'abcdefghijklmnopqrstuvwxyz'
  return overlay(translate(ub_v, ub_k, translate(ub_k)), arg(1), arg(2))

/* arg(1) with each arg(2) changed to arg(3), at most arg(4) times. */
ub_changestr:
  numeric digits 9
  ub_v = ''
  ub_at = 1
  do ub_n = 1 while \arg(4, 'E') | ub_n <= arg(4)
    ub_k = pos(arg(2), arg(1), ub_at)
    if ub_k = 0 then leave
    ub_v = ub_v || substr(arg(1), ub_at, ub_k - ub_at) || arg(3)
    ub_at = ub_k + length(arg(2))
  end
  return ub_v || substr(arg(1), ub_at)

/* How often arg(2) occurs in arg(1), without overlapping. */
ub_countstr:
  numeric digits 9
  ub_at = 1
  do ub_n = 0
    ub_at = pos(arg(2), arg(1), ub_at)
    if ub_at = 0 then return ub_n
    ub_at = ub_at + length(arg(2))
  end
