/* The sub-value of node arg(1) with key arg(2), or else its text. */
ub_sub:
  parse arg ub_h, ub_k
  if ub_.0slot.ub_h.ub_k == '' then return ub_.0text.ub_h
  return ub_.ub_h.ub_k

/* The node of such a sub-value. Where there is none, a stand-in
   that has the same text and no sub-values, to be read at once. */
ub_peek:
  parse arg ub_h, ub_k
  if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  ub_node = '-'strip(ub_h, 'L', '-')
  ub_.0text.ub_node = ub_.0text.ub_h
  return ub_node

/* The node of such a sub-value. Where there is none, a copy of the
   text is kept under the key, though the key does not exist. */
ub_branch:
  numeric digits 9
  parse arg ub_h, ub_k
  if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  ub_n = ub_.0slots.ub_h + 1
  ub_.0slots.ub_h = ub_n
  ub_.0key.ub_h.ub_n = ub_k
  ub_.0slot.ub_h.ub_k = -ub_n
  ub_line = sigl
  ub_.ub_h.ub_k = ub_new('string', ub_.0text.ub_h)
  sigl = ub_line
  return ub_node

/* Node arg(1), which the reference arg(2) needs not to be null. */
ub_not_null:
  if arg(1) \== 0 then return arg(1)
  ub_line = sigl
  ub_why = 'null is indexed in' arg(2)
  signal ub_fail

/* Sets a sub-value to node arg(3), or drops it if that is null. */
ub_put_node:
  if arg(3) == 0 then signal ub_remove
  signal ub_put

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

/* An array of the characters of arg(1). */
ub_chars:
  numeric digits 9
  ub_h = ub_new('array', '')
  ub_.0type.ub_h = 'char'
  ub_.0size.ub_h = length(arg(1))
  do ub_k = 0 for length(arg(1))
    ub_.ub_h.ub_k = substr(arg(1), ub_k + 1, 1)
  end
  return ub_h

/* The characters in array arg(1), as a string. */
ub_join:
  numeric digits 9
  ub_h = arg(1)
  ub_v = ''
  do ub_k = 0 for ub_.0size.ub_h
    ub_v = ub_v || ub_.ub_h.ub_k
  end
  return ub_v

/* The length of node arg(1), be it an array or a string. */
ub_length:
  ub_h = arg(1)
  if ub_.0kind.ub_h == 'array' then return ub_.0size.ub_h
  return length(ub_.0text.ub_h)

/* Reads from node arg(1), be it an array or a string, whose items
   are text. */
ub_any_text:
  parse arg ub_h, ub_k, ub_name
  ub_line = sigl
  if ub_.0kind.ub_h == 'string' then signal ub_sub
  if \ub_in_range() then signal ub_bad_index
  return ub_.ub_h.ub_k

/* The same, where the items are nodes. */
ub_any_node:
  parse arg ub_h, ub_k, ub_name
  ub_line = sigl
  if ub_.0kind.ub_h == 'string' then signal ub_branch
  if \ub_in_range() then signal ub_bad_index
  return ub_.ub_h.ub_k
