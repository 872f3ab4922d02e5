/* Makes an array of type arg(1), filled with arg(2), whose sizes
   are the other arguments. The deeper levels are arrays too. */
ub_array:
  ub_line = sigl
  numeric digits 9
  do ub_d = 3 to arg()
    ub_why = 'an array cannot have the size' arg(ub_d)
    if \datatype(arg(ub_d), 'W') then signal ub_fail
    if arg(ub_d) < 0 then signal ub_fail
  end
  ub_level.1 = ub_new('array', '')
  ub_first = 1
  ub_last = 1
  do ub_d = 3 to arg()
    ub_count = trunc(arg(ub_d))
    do ub_at = ub_first to ub_last
      ub_h = ub_level.ub_at
      ub_.0size.ub_h = ub_count
      ub_.0type.ub_h = ''
      if ub_d < arg() then do ub_k = 0 for ub_count
        ub_last = ub_last + 1
        ub_level.ub_last = ub_new('array', '')
        ub_.ub_h.ub_k = ub_level.ub_last
      end
      else do
        ub_.0type.ub_h = arg(1)
        ub_v = arg(2)
        if ub_v \== '' then do ub_k = 0 for ub_count
          ub_.ub_h.ub_k = ub_v
        end
      end
    end
    ub_first = ub_at
  end
  sigl = ub_line
  return ub_level.1

/* Sets the items of node arg(1), from position arg(2) on, to the
   other arguments. Returns that node. */
ub_fill:
  numeric digits 9
  parse arg ub_h, ub_k
  do ub_n = 3 to arg()
    ub_.ub_h.ub_k = arg(ub_n)
    ub_k = ub_k + 1
  end
  return ub_h

/* Whether ub_k is a position in node ub_h; if so it is made plain.
   An array counts from 0, and anything else from 1. */
ub_in_range:
  numeric digits 9
  if ub_.0kind.ub_h == '' | \datatype(ub_k, 'W') then return 0
  ub_k = trunc(ub_k)
  ub_n = ub_k + (ub_.0kind.ub_h == 'array')
  return ub_n >= 1 & ub_n <= ub_.0size.ub_h

/* Reports that ub_k is no position in ub_name, which is node ub_h. */
ub_bad_index:
  numeric digits 9
  ub_why = 'index' ub_k 'of' ub_name 'is out of range;'
  ub_n = ub_.0kind.ub_h \== 'array'
  if ub_.0kind.ub_h == '' then ub_why = ub_why 'it has no value yet'
  else if ub_.0size.ub_h = 0 then ub_why = ub_why 'it is empty'
  else ub_why = ub_why 'allowed:' ub_n 'to' ub_.0size.ub_h - 1 + ub_n
  signal ub_fail

/* Item arg(2) of node arg(1), which is called arg(3). */
ub_item:
  parse arg ub_h, ub_k, ub_name
  if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  ub_line = sigl
  if \ub_in_range() then signal ub_bad_index
  sigl = ub_line
  return ub_.ub_h.ub_k

/* Sets item arg(2) of node arg(1), called arg(4), to arg(3). */
ub_set_item:
  parse arg ub_h, ub_k, ub_v, ub_name
  ub_line = sigl
  if ub_.ub_h.ub_k == '' then
    if \ub_in_range() then signal ub_bad_index
  ub_.ub_h.ub_k = ub_v
  return ''
