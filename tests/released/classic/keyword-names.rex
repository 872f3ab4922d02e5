ub_. = ''; ub_.0top = 0; ub_.0made = 0; queue = ub_filled(ub_fill(ub_make('Array', 0), 1, 1), 1); ub_ = ub_append(queue, 2); ub_ = ub_set(queue, 3, 3, 'queue'); say (ub_.0size.queue - ub_.0holes.queue)
options = ub_make('Directory', 0); ub_ = ub_put(options, 'A', 1); ub_ = ub_put(options, 'B', 2); say ub_get(options, 'A', 'options') ub_get(options, 'B', 'options')
address = ub_make('Directory', 0); ub_ = ub_set_entry(address, 'x', 1); say ub_get(address, 'X', 'address')
end = ub_filled(ub_fill(ub_make('Array', 1), 1, ub_make('Array', 0)), 1); ub_ = ub_append(ub_get(end, 1, 'end'), 5 || ub_here()); say ub_get(ub_get(end, 1, 'end'), 1, 'end(1)' || ub_here())

exit /* Helpers added by unbracket. */

/* Makes a collection of class arg(1). If arg(2) is 1, its items are
   nodes. */
ub_make:
  if arg(1) == 'Array' then ub_node = ub_new('Array', 'an Array')
  else ub_node = ub_new('Map', 'a' arg(1))
  ub_.0text.0 = 'The NIL object'
  if arg(2) == 1 then ub_.0nil.ub_node = 0
  else ub_.0nil.ub_node = ub_.0text.0
  ub_.0holes.ub_node = 0
  ub_.0room.ub_node = 0
  ub_.0shape.ub_node = ''
  return ub_node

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

/* Sets the items of node arg(1), from position arg(2) on, to the
   other arguments. Returns that node. */
ub_fill:
  parse arg ub_h, ub_k
  do ub_n = 3 to arg()
    ub_.ub_h.ub_k = arg(ub_n)
    ub_k = ub_k + 1
  end
  return ub_h

/* The array arg(1), which has just been filled with arg(2) items. */
ub_filled:
  parse arg ub_h, ub_.0size.ub_h
  ub_.0shape.ub_h = 1
  do ub_k = 1 to arg(2)
    if ub_.ub_h.ub_k == '' then ub_.0slot.ub_h.ub_k = 1
  end
  return ub_h

/* Adds arg(2) after the last item of array arg(1). Returns its index. */
ub_append:
  parse arg ub_h, ub_v
  if ub_.0kind.ub_h == 'Array' then do
    ub_k = ub_.0size.ub_h + 1
    ub_.0size.ub_h = ub_k
    ub_.ub_h.ub_k = ub_v
    if ub_v == '' then ub_.0slot.ub_h.ub_k = 1
    return ub_k
  end
  ub_line = sigl
  signal ub_unanswered

/* Reports that node ub_h does not answer the message. */
ub_unanswered:
  ub_why = "'"ub_.0text.ub_h"' does not understand this message"
  signal ub_fail

/* Reports ub_why for line ub_line. A function that returns nothing
   raises SYNTAX in the clause that called it. */
ub_fail:
  say 'Error on line' ub_line':' ub_why
  return

/* Sets item arg(2) of collection arg(1), called arg(4), to arg(3). */
ub_set:
  parse arg ub_h, ub_k, ub_v, ub_name
  if ub_.0kind.ub_h == 'Map' | ub_.0kind.ub_h == 'Stem' then signal ub_put
  if ub_.0kind.ub_h == 'Array' then
    if ub_k == ub_.0size.ub_h + 1 & ub_v \== '' then do
      ub_.0size.ub_h = ub_k
      ub_.ub_h.ub_k = ub_v
      return ''
    end
  ub_line = sigl
  if \ub_valid() then signal ub_fail
  signal ub_place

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

/* Whether ub_k can index node ub_h, which is called ub_name; if so
   it is made plain. */
ub_valid:
  if ub_.0kind.ub_h == 'Map' | ub_.0kind.ub_h == 'Stem' then return 1
  if ub_.0kind.ub_h == 'Array' & datatype(ub_k, 'W') then do
    ub_k = trunc(ub_k)
    if ub_k > 0 then return 1
  end
  ub_why = 'index' ub_k 'of' ub_name 'is out of range;'
  if ub_.0kind.ub_h == 'Array' then ub_why = ub_why 'allowed: 1 or more'
  else if ub_.0kind.ub_h == 'Grid' then ub_why = ub_why 'it needs more'
  else ub_why = ub_why "it is '"ub_.0text.ub_h"'"
  return 0

/* Sets item ub_k of array ub_h to ub_v, and returns ub_k. */
ub_place:
  if ub_k > ub_.0size.ub_h then do
    ub_.0holes.ub_h = ub_.0holes.ub_h + ub_k - ub_.0size.ub_h - 1
    ub_.0size.ub_h = ub_k
  end
  else if ub_.0slot.ub_h.ub_k \== '' then ub_.0slot.ub_h.ub_k = ''
  else if ub_.ub_h.ub_k == '' then ub_.0holes.ub_h = ub_.0holes.ub_h - 1
  ub_.ub_h.ub_k = ub_v
  if ub_v == '' then ub_.0slot.ub_h.ub_k = 1
  return ub_k

/* Item arg(2) of collection arg(1), called arg(3), or else .nil. */
ub_get:
  parse arg ub_h, ub_k, ub_name
  if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  if ub_.0kind.ub_h \== 'Map' then do
    ub_line = sigl
    if \ub_valid() then signal ub_fail
    if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  end
  if ub_.0slot.ub_h.ub_k > 0 then return ''
  return ub_.0nil.ub_h

/* Sets such an entry to arg(3); without that, removes and returns it. */
ub_set_entry:
  ub_line = sigl
  ub_h = arg(1)
  ub_k = translate(arg(2))
  if ub_.0kind.ub_h \== 'Map' then signal ub_unanswered
  if arg(3, 'O') then signal ub_take_out
  return ub_put(ub_h, ub_k, arg(3))

/* Removes item ub_k of collection ub_h, and returns it. */
ub_take_out:
  ub_v = ub_.ub_h.ub_k
  if ub_v == '' & ub_.0slot.ub_h.ub_k <= 0 then return ub_.0nil.ub_h
  if ub_.0kind.ub_h == 'Stem' then return ub_drop(ub_h, ub_k)ub_v
  if ub_.0kind.ub_h \== 'Array' then return ub_remove(ub_h, ub_k)ub_v
  ub_.ub_h.ub_k = ''
  ub_.0slot.ub_h.ub_k = ''
  ub_.0room.ub_h = max(ub_.0room.ub_h, ub_.0size.ub_h)
  ub_.0holes.ub_h = ub_.0holes.ub_h + 1
  do ub_k = ub_.0size.ub_h to 1 by -1
    if ub_.ub_h.ub_k \== '' | ub_.0slot.ub_h.ub_k \== '' then leave
    ub_.0holes.ub_h = ub_.0holes.ub_h - 1
  end
  ub_.0size.ub_h = ub_k
  return ub_v

/* Drops item arg(2) of stem arg(1), which then has not even the default. */
ub_drop:
  ub_ = ub_put(arg(1), arg(2), '')
  ub_.0size.ub_h = ub_.0size.ub_h - 1
  ub_.0slot.ub_h.ub_k = -ub_.0slot.ub_h.ub_k
  return ''

/* Removes the item of node arg(1) with key arg(2). Once most slots
   are stale, the list of keys is closed up. */
ub_remove:
  parse arg ub_h, ub_k
  if ub_.0slot.ub_h.ub_k == '' then return ''
  if ub_.0slot.ub_h.ub_k > 0 then ub_.0size.ub_h = ub_.0size.ub_h - 1
  ub_.0slot.ub_h.ub_k = ''
  ub_.ub_h.ub_k = ''
  if ub_.0stale.ub_h == '' then ub_.0stale.ub_h = 0
  ub_.0stale.ub_h = ub_.0stale.ub_h + 1
  if 2 * ub_.0stale.ub_h <= ub_.0slots.ub_h then return ''
  ub_last = 0
  do ub_n = 1 to ub_.0slots.ub_h
    ub_k = ub_.0key.ub_h.ub_n
    if abs(word(ub_.0slot.ub_h.ub_k 0, 1)) \= ub_n then iterate
    ub_last = ub_last + 1
    ub_.0key.ub_h.ub_last = ub_k
    ub_.0slot.ub_h.ub_k = sign(ub_.0slot.ub_h.ub_k) * ub_last
  end
  ub_.0slots.ub_h = ub_last
  ub_.0stale.ub_h = 0
  return ''

/* Sets SIGL to the line that calls it. */
ub_here:
  return ''
