/* A type with empty brackets declares a variable, or converts a value. */
ub_. = ''; ub_.0top = 0; ub_.0made = 0; k=0
m=0
say (k == 0) (m == 0)
k = ub_fill(ub_array('int', '', 3), 0, 5, ub_cast('int', '6.0'), ub_cast('int', 3 + 4))
m = ub_array('float', 0, 1, 2, 3)
ub_1 = ub_item(ub_item(m, 0, 'm'), 1, 'm'); say ub_item(k, 0, 'k') ub_item(k, 1, 'k') ub_item(k, 2, 'k') ub_.0size.ub_1
gg=ub_chars("Zebra")
say ub_.0size.gg ub_item(gg, 0, 'gg') ub_item(gg, 4, 'gg')
ub_ = ub_set_typed(gg, 0, 'D', 'gg')
say ub_join(gg)

exit /* Helpers added by unbracket. */

/* Makes an array of type arg(1), filled with arg(2), whose sizes
   are the other arguments. The deeper levels are arrays too. */
ub_array:
  ub_line = sigl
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

/* Reports ub_why for line ub_line. A function that returns nothing
   raises SYNTAX in the clause that called it. */
ub_fail:
  say 'Error on line' ub_line':' ub_why
  return

/* Makes a node of kind arg(1) whose text is arg(2). Ids are 37 apart:
   with consecutive ones, the fields of different nodes have the same
   hash on Regina, which then takes quadratic time. */
ub_new:
  ub_node = ub_.0free
  if ub_node == '' then do
    ub_node = ub_.0top + 37
    ub_.0top = ub_node
  end
  else ub_.0free = ub_.0size.ub_node
  ub_.0made = ub_.0made + 1
  ub_.0born.ub_node = ub_.0made
  ub_.0kind.ub_node = arg(1)
  ub_.0text.ub_node = arg(2)
  ub_.0size.ub_node = 0
  ub_.0slots.ub_node = 0
  return ub_node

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

/* Sets the items of node arg(1), from position arg(2) on, to the
   other arguments. Returns that node. */
ub_fill:
  parse arg ub_h, ub_k
  do ub_n = 3 to arg()
    ub_.ub_h.ub_k = arg(ub_n)
    ub_k = ub_k + 1
  end
  return ub_h

/* Item arg(2) of node arg(1), which is called arg(3). */
ub_item:
  parse arg ub_h, ub_k, ub_name
  if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  ub_line = sigl
  if \ub_in_range() then signal ub_bad_index
  sigl = ub_line
  return ub_.ub_h.ub_k

/* Whether ub_k is a position in node ub_h; if so it is made plain.
   An array counts from 0, and anything else from 1. */
ub_in_range:
  if ub_.0kind.ub_h == '' | \datatype(ub_k, 'W') then return 0
  ub_k = trunc(ub_k)
  ub_n = ub_k + (ub_.0kind.ub_h == 'array')
  return ub_n >= 1 & ub_n <= ub_.0size.ub_h

/* Reports that ub_k is no position in ub_name, which is node ub_h. */
ub_bad_index:
  ub_why = 'index' ub_k 'of' ub_name 'is out of range;'
  ub_n = ub_.0kind.ub_h \== 'array'
  if ub_.0kind.ub_h == '' then ub_why = ub_why 'it has no value yet'
  else if ub_.0size.ub_h = 0 then ub_why = ub_why 'it is empty'
  else ub_why = ub_why 'allowed:' ub_n 'to' ub_.0size.ub_h - 1 + ub_n
  signal ub_fail

/* An array of the characters of arg(1). */
ub_chars:
  ub_h = ub_new('array', '')
  ub_.0type.ub_h = 'char'
  ub_.0size.ub_h = length(arg(1))
  do ub_k = 0 for length(arg(1))
    ub_.ub_h.ub_k = substr(arg(1), ub_k + 1, 1)
  end
  return ub_h

/* Sets item arg(2) of node arg(1), called arg(4), to arg(3): as a
   value of its type if it is an array, else as a sub-value. */
ub_set_typed:
  parse arg ub_h, ub_k, ub_v, ub_name
  ub_line = sigl
  if ub_.0kind.ub_h == 'string' then signal ub_put
  if \ub_in_range() then signal ub_bad_index
  ub_type = ub_.0type.ub_h
  if \ub_fits() then signal ub_fail
  ub_.ub_h.ub_k = ub_v
  return ''

/* Sets the item of node arg(1) with key arg(2) to arg(3). */
ub_put:
  parse arg ub_h, ub_k, ub_.ub_h.ub_k
  if ub_.0slot.ub_h.ub_k > 0 then return ''
  ub_.0size.ub_h = ub_.0size.ub_h + 1
  ub_n = ub_.0slots.ub_h + 1
  ub_.0slots.ub_h = ub_n
  ub_.0key.ub_h.ub_n = ub_k
  ub_.0slot.ub_h.ub_k = ub_n
  return ''

/* The characters in array arg(1), as a string. */
ub_join:
  ub_h = arg(1)
  ub_v = ''
  do ub_k = 0 for ub_.0size.ub_h
    ub_v = ub_v || ub_.ub_h.ub_k
  end
  return ub_v
