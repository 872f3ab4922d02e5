/* The entry of directory arg(1) that is named arg(2) in upper case. */
ub_entry:
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0kind.ub_h \== 'Map' then signal ub_unanswered
  return ub_get(ub_h, translate(arg(2)))

/* Whether there is such an entry. */
ub_has_entry:
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0kind.ub_h \== 'Map' then signal ub_unanswered
  return ub_has(ub_h, translate(arg(2)))

/* Sets such an entry to arg(3); without that, removes and returns it. */
ub_set_entry:
  ub_line = sigl
  ub_h = arg(1)
  ub_k = translate(arg(2))
  if ub_.0kind.ub_h \== 'Map' then signal ub_unanswered
  if arg(3, 'O') then signal ub_take_out
  return ub_put(ub_h, ub_k, arg(3))

/* Makes a stem named arg(2), whose items are nodes if arg(1) is 1. Its
   text is its default arg(3), or else its name. */
ub_make_stem:
  ub_node = ub_make('Stem', arg(1))
  ub_.0kind.ub_node = 'Stem'
  ub_.0text.ub_node = arg(2)
  if arg(3, 'O') then return ub_node
  ub_.0text.ub_node = arg(3)
  ub_.0shape.ub_node = left(arg(2), max(length(arg(2)), 1))
  return ub_node

/* The entry arg(2) of directory arg(1), or else what the environment
   symbol of that name is without one. */
ub_global:
  parse arg ub_h, ub_k
  if ub_.0slot.ub_h.ub_k > 0 then return ub_.ub_h.ub_k
  if ub_.0nil.ub_h == 0 then return ub_new('string', '.'ub_k)
  return '.'ub_k

/* Node arg(1) if it is a stem, else a stem named arg(3) that has it for
   its default. */
ub_as_stem:
  ub_h = arg(1)
  if ub_.0kind.ub_h == 'Stem' then return ub_h
  ub_line = sigl
  ub_why = 'the default of' arg(3) 'must be a string'
  if ub_h \== 0 & ub_.0kind.ub_h \== 'string' then signal ub_fail
  return ub_make_stem(arg(2), arg(3), ub_.0text.ub_h)

/* Drops item arg(2) of stem arg(1), which then has not even the default. */
ub_drop:
  ub_ = ub_put(arg(1), arg(2), '')
  numeric digits 9
  ub_.0size.ub_h = ub_.0size.ub_h - 1
  ub_.0slot.ub_h.ub_k = -ub_.0slot.ub_h.ub_k
  return ''

/* Makes a roo! vector that has room for arg(1) items. */
ub_vector:
  ub_node = ub_new('vector', '')
  ub_.0size.ub_node = arg(1)
  return ub_node

/* Item arg(2) of the roo! vector or map arg(1), called arg(3). */
ub_get_at:
  parse arg ub_h, ub_k, ub_name
  if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  ub_line = sigl
  if ub_.0kind.ub_h == 'map' then do
    ub_why = ub_name "has no key '"ub_k"'"
    if ub_.0slot.ub_h.ub_k == '' then signal ub_fail
  end
  else if \ub_in_range() then signal ub_bad_index
  return ub_.ub_h.ub_k

/* Sets that item, of the one called arg(4), to arg(3). */
ub_set_at:
  parse arg ub_h, ub_k, ub_v, ub_name
  if ub_.0kind.ub_h == 'map' then signal ub_put
  ub_line = sigl
  if \ub_in_range() then signal ub_bad_index
  ub_.ub_h.ub_k = ub_v
  return ''
