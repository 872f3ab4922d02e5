/* A collection is a node of kind 'Array', 'Grid' (an array of more
   dimensions), 'Map' or 'Stem'. An array's size field is its last
   index that has an item; the others have keys. They also have:
     ub_.0nil.h      .nil as an item: its text, or node 0 if the
                     items are nodes
     ub_.0holes.h    how many indexes below the last have no item
     ub_.0room.h     the size that an array was given or once had
     ub_.0shape.h    a grid's sizes; 1 for an array that is to stay
                     one; a stem's default
     ub_.0slot.h.k   in an array, 1 if item k is the empty string
   A grid's keys are its indexes with '..' between them.
   A helper that changes a collection leaves it in ub_h. */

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

/* Reports that node ub_h does not answer the message. */
ub_unanswered:
  ub_why = "'"ub_.0text.ub_h"' does not understand this message"
  signal ub_fail

/* Whether ub_k can index node ub_h, which is called ub_name; if so
   it is made plain. */
ub_valid:
  if ub_.0kind.ub_h == 'Map' | ub_.0kind.ub_h == 'Stem' then return 1
  numeric digits 9
  if ub_.0kind.ub_h == 'Array' & datatype(ub_k, 'W') then do
    ub_k = trunc(ub_k)
    if ub_k > 0 then return 1
  end
  ub_why = 'index' ub_k 'of' ub_name 'is out of range;'
  if ub_.0kind.ub_h == 'Array' then ub_why = ub_why 'allowed: 1 or more'
  else if ub_.0kind.ub_h == 'Grid' then ub_why = ub_why 'it needs more'
  else ub_why = ub_why "it is '"ub_.0text.ub_h"'"
  return 0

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

/* The same where arg(1) may be a stem, which has a default. */
ub_get_tail:
  parse arg ub_h, ub_k
  if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  if ub_.0kind.ub_h \== 'Stem' then do
    ub_line = sigl
    ub_name = arg(3)
    if \ub_valid() then signal ub_fail
    signal ub_get
  end
  if ub_.0slot.ub_h.ub_k > 0 then return ''
  ub_v = ub_.0text.ub_h
  if ub_.0shape.ub_h == '' then ub_v = ub_v || ub_k
  else if ub_.0slot.ub_h.ub_k \== '' then ub_v = ub_.0shape.ub_h || ub_k
  return ub_v

/* The same where the items may be nodes. */
ub_get_tail_node:
  parse arg ub_h, ub_k, ub_name
  ub_line = sigl
  if \ub_valid() then signal ub_fail
  if ub_.0kind.ub_h \== 'Stem' | ub_.0nil.ub_h \== 0 then signal ub_get_tail
  if ub_.0slot.ub_h.ub_k > 0 then return ub_.ub_h.ub_k
  return ub_new('string', ub_get_tail(ub_h, ub_k))

/* The same where arg(1) may be a string, whose items are characters.
   If arg(4) is 1 they are wanted as nodes. */
ub_get_any:
  parse arg ub_h, ub_k, ub_name
  ub_v = ub_.0text.ub_h
  if ub_.0kind.ub_h == 'string' & ub_v \== 'The NIL object' then do
    ub_v = substr(ub_v, ub_k, ub_k <= length(ub_v))
    if arg(4) then return ub_new('string', ub_v)
    return ub_v
  end
  ub_line = sigl
  if \ub_valid() then signal ub_fail
  signal ub_get_tail_node

/* Sets item arg(2) of collection arg(1), called arg(4), to arg(3). */
ub_set:
  parse arg ub_h, ub_k, ub_v, ub_name
  if ub_.0kind.ub_h == 'Map' | ub_.0kind.ub_h == 'Stem' then signal ub_put
  numeric digits 9
  if ub_.0kind.ub_h == 'Array' then
    if ub_k == ub_.0size.ub_h + 1 & ub_v \== '' then do
      ub_.0size.ub_h = ub_k
      ub_.ub_h.ub_k = ub_v
      return ''
    end
  ub_line = sigl
  if \ub_valid() then signal ub_fail
  signal ub_place

/* The same, with the item before its index. */
ub_put_item:
  parse arg ub_h, ub_v, ub_k, ub_name
  ub_line = sigl
  if \ub_valid() then signal ub_fail
  if ub_.0kind.ub_h == 'Array' then signal ub_place
  return ub_put(ub_h, ub_k, ub_v)

/* Whether collection arg(1) has an item with index arg(2). */
ub_has_index:
  parse arg ub_h, ub_k, ub_name
  ub_line = sigl
  if \ub_valid() then signal ub_fail
  return ub_.ub_h.ub_k \== '' | ub_.0slot.ub_h.ub_k > 0

/* Removes item arg(2) of collection arg(1), and returns it. */
ub_take:
  parse arg ub_h, ub_k, ub_name
  ub_line = sigl
  if \ub_valid() then signal ub_fail
  signal ub_take_out

/* Removes item ub_k of collection ub_h, and returns it. */
ub_take_out:
  numeric digits 9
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

/* How many items collection arg(1) has. */
ub_items:
  numeric digits 9
  ub_line = sigl
  ub_h = arg(1)
  if wordpos(ub_.0kind.ub_h, 'Array Grid Map Stem') = 0 then
    signal ub_unanswered
  return ub_.0size.ub_h - ub_.0holes.ub_h

/* Whether collection arg(1) has no items. */
ub_is_empty:
  ub_line = sigl
  ub_h = arg(1)
  if wordpos(ub_.0kind.ub_h, 'Array Grid Map Stem') = 0 then
    signal ub_unanswered
  return ub_.0size.ub_h = 0

/* Sets ub_order.1 to ub_order.n to the indexes of collection ub_h
   that have items, and ub_many to n. Says whether it is one. In a
   grid the first index varies fastest. */
ub_survey:
  numeric digits 9
  ub_many = 0
  ub_kind = ub_.0kind.ub_h
  if wordpos(ub_kind, 'Array Grid Map Stem') = 0 then return 0
  if ub_.0text.ub_h == 'an Array' & ub_kind \== 'Stem' then
    do ub_n = 1 to max(ub_.0size.ub_h, ub_.0room.ub_h)
      ub_k = ub_n
      if ub_kind == 'Grid' then ub_k = ub_nth_cell(ub_n - 1)
      if ub_.ub_h.ub_k || ub_.0slot.ub_h.ub_k == '' then iterate
      ub_many = ub_many + 1
      ub_order.ub_many = ub_k
    end
  else do ub_n = 1 to ub_.0slots.ub_h
    ub_k = ub_.0key.ub_h.ub_n
    if ub_.0slot.ub_h.ub_k \== ub_n then iterate
    ub_many = ub_many + 1
    ub_order.ub_many = ub_k
  end
  if ub_kind == 'Map' & ub_many > 1 & ub_many < 34 then signal ub_hashed
  return 1

/* Puts the keys ub_order.1 to ub_order.ub_many in the order of ooRexx's
   smallest hash table, which has 17 buckets. */
ub_hashed:
  numeric digits 22
  ub_chain. = ''
  do ub_n = 1 to ub_many
    ub_k = ub_order.ub_n
    if ub_.0bucket.ub_k == '' then do
      ub_d = 0
      do ub_at = 1 to length(ub_k)
        ub_d = 31 * ub_d + c2d(substr(ub_k, ub_at, 1), 1)
        ub_d = ub_d // 18446744073709551616
        if ub_d < 0 then ub_d = ub_d + 18446744073709551616
      end
      ub_.0bucket.ub_k = trunc(ub_d // 17)
    end
    ub_d = ub_.0bucket.ub_k
    ub_chain.ub_d = ub_chain.ub_d ub_n
    ub_held.ub_n = ub_k
  end
  ub_rest = ''
  do ub_d = 0 to 16
    ub_rest = ub_rest ub_chain.ub_d
  end
  do ub_n = 1 to ub_many
    parse var ub_rest ub_k ub_rest
    ub_order.ub_n = ub_held.ub_k
  end
  return 1

/* The key of the cell of grid ub_h that has arg(1) others before it. */
ub_nth_cell:
  ub_rest = arg(1)
  ub_k = ''
  do ub_d = 1 to words(ub_.0shape.ub_h)
    ub_k = ub_k'..' || ub_rest // word(ub_.0shape.ub_h, ub_d) + 1
    ub_rest = ub_rest % word(ub_.0shape.ub_h, ub_d)
  end
  return substr(ub_k, 3)

/* An array of the items of collection arg(1). */
ub_all_items:
  numeric digits 9
  ub_line = sigl
  ub_h = arg(1)
  ub_to = ub_make('Array', ub_.0nil.ub_h == 0)
  if ub_.0kind.ub_h == 'Array' & ub_.0holes.ub_h = 0 then
    do ub_k = 1 to ub_.0size.ub_h
      ub_.ub_to.ub_k = ub_.ub_h.ub_k
      if ub_.ub_h.ub_k == '' then ub_.0slot.ub_to.ub_k = 1
    end
  else do
    if \ub_survey() then signal ub_unanswered
    do ub_n = 1 to ub_many
      ub_k = ub_order.ub_n
      ub_.ub_to.ub_n = ub_.ub_h.ub_k
      if ub_.ub_h.ub_k == '' then ub_.0slot.ub_to.ub_n = 1
    end
  end
  ub_.0size.ub_to = ub_.0size.ub_h - ub_.0holes.ub_h
  return ub_to

/* The same, but an array that has no gaps is not copied. */
ub_without_gaps:
  ub_h = arg(1)
  if ub_.0kind.ub_h == 'Array' & ub_.0holes.ub_h = 0 then return ub_h
  ub_line = sigl
  if ub_.0text.ub_h \== 'an Array' then signal ub_unanswered
  signal ub_all_items

/* The array arg(1), whose items the caller's precision must count. */
ub_within_digits:
  ub_h = arg(1)
  if length(ub_.0size.ub_h) <= digits() &,
    ub_.0size.ub_h \== copies(9, digits()) then return ub_h
  ub_line = sigl
  ub_why = 'NUMERIC DIGITS is too small to count' ub_.0size.ub_h 'items'
  signal ub_fail

/* An array of the indexes of collection arg(1), as nodes if arg(2). */
ub_all_indexes:
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0kind.ub_h == 'Grid' | \ub_survey() then signal ub_unanswered
  return ub_gathered(arg(2))

/* The array arg(1) of the items of collection arg(2), made to lead to
   an array of their indexes. */
ub_supplier:
  ub_it = arg(1)
  ub_.0text.ub_it = ub_all_indexes(arg(2), 0)
  ub_.0kind.ub_it = 'keys'
  return ub_it

/* An array of the strings ub_order.1 to ub_order.ub_many, as nodes if
   arg(1) is 1. */
ub_gathered:
  numeric digits 9
  ub_to = ub_make('Array', arg(1))
  if arg(1) then do ub_n = 1 to ub_many
    ub_.ub_to.ub_n = ub_new('string', ub_order.ub_n)
  end
  else do ub_n = 1 to ub_many
    ub_.ub_to.ub_n = ub_order.ub_n
    if ub_order.ub_n == '' then ub_.0slot.ub_to.ub_n = 1
  end
  ub_.0size.ub_to = ub_many
  return ub_to

/* What OVER goes through in node arg(1): an array's items, a string's
   lines or else the indexes. They are nodes if arg(2) is 1. */
ub_make_array:
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0text.ub_h == 'The NIL object' then signal ub_unanswered
  if ub_.0kind.ub_h == 'string' then
    return ub_split(ub_.0text.ub_h, , arg(2))
  if ub_.0text.ub_h == 'an Array' then return ub_all_items(ub_h)
  if \ub_survey() then signal ub_unanswered
  return ub_gathered(arg(2))

/* Whether collection ub_h has the item ub_v; if so ub_k is its index.
   Strings are the same item if they are equal. */
ub_search:
  numeric digits 9
  do ub_n = 1 to ub_many
    ub_k = ub_order.ub_n
    ub_node = ub_.ub_h.ub_k
    if ub_node == ub_v then return 1
    if ub_.0nil.ub_h \== 0 | ub_.0kind.ub_node == 'Stem' then iterate
    if ub_.0kind.ub_v == 'Stem' then iterate
    if ub_identity(ub_node) == ub_identity(ub_v) then return 1
  end
  return 0

/* Whether collection arg(1) has the item arg(2). */
ub_has_item:
  ub_line = sigl
  parse arg ub_h, ub_v
  if \ub_survey() then signal ub_unanswered
  return ub_search()

/* The index of item arg(2) in collection arg(1), or .nil. */
ub_index:
  ub_line = sigl
  parse arg ub_h, ub_v
  if ub_.0kind.ub_h == 'Grid' | \ub_survey() then signal ub_unanswered
  if ub_search() then return ub_k
  return 'The NIL object'

/* Removes the item arg(2) from collection arg(1), and returns it. */
ub_take_item:
  ub_line = sigl
  parse arg ub_h, ub_v
  if \ub_survey() then signal ub_unanswered
  if ub_search() then signal ub_take_out
  return ub_.0nil.ub_h

/* Removes all the items of collection arg(1). */
ub_empty:
  numeric digits 9
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0kind.ub_h == 'Array' then do
    ub_.0room.ub_h = max(ub_.0room.ub_h, ub_.0size.ub_h)
    ub_many = ub_.0size.ub_h
  end
  else if wordpos(ub_.0kind.ub_h, 'Grid Map Stem') > 0 then
    ub_many = ub_.0slots.ub_h
  else signal ub_unanswered
  do ub_n = 1 to ub_many
    ub_k = ub_n
    if ub_.0slots.ub_h > 0 then ub_k = ub_.0key.ub_h.ub_n
    ub_.ub_h.ub_k = ''
    ub_.0slot.ub_h.ub_k = ''
  end
  ub_.0size.ub_h = 0
  ub_.0slots.ub_h = 0
  ub_.0holes.ub_h = 0
  return ub_h

/* A copy of node arg(1), which shares its items. */
ub_copy:
  numeric digits 9
  ub_from = arg(1)
  ub_h = ub_from
  if \ub_survey() then return ub_from
  ub_to = ub_new(ub_kind, ub_.0text.ub_from)
  ub_.0nil.ub_to = ub_.0nil.ub_from
  ub_.0holes.ub_to = 0
  ub_.0room.ub_to = ub_.0room.ub_from
  ub_.0shape.ub_to = ub_.0shape.ub_from
  do ub_i = 1 to ub_many
    ub_k = ub_order.ub_i
    if ub_kind == 'Array' then ub_ = ub_set(ub_to, ub_k, ub_.ub_from.ub_k)
    else ub_ = ub_put(ub_to, ub_k, ub_.ub_from.ub_k)
  end
  if ub_.0kind.ub_from == 'Stem' then do ub_i = 1 to ub_.0slots.ub_from
    ub_k = ub_.0key.ub_from.ub_i
    if ub_.0slot.ub_from.ub_k == -ub_i then ub_ = ub_drop(ub_to, ub_k)
  end
  return ub_to

/* Gives collection arg(1) the items of arg(2), under their indexes. */
ub_put_all:
  numeric digits 9
  ub_line = sigl
  parse arg ub_to, ub_from
  ub_h = ub_from
  if \ub_survey() then signal ub_unanswered
  do ub_i = 1 to ub_many
    ub_k = ub_order.ub_i
    ub_ = ub_set(ub_to, ub_k, ub_.ub_from.ub_k, 'the collection')
  end
  ub_h = ub_to
  return ub_h

/* The collection that the helper in its argument has changed. */
ub_receiver:
  return ub_h

/* Node arg(1) as a string. An array is its items, a line each. Here and
   below, arg(2) is the text of a variable that may have no node. */
ub_string:
  ub_h = arg(1)
  if ub_.0kind.ub_h == 'Array' | ub_.0kind.ub_h == 'Grid' then
    return ub_make_string(ub_h)
  if ub_.0kind.ub_h == '' & arg() > 1 then return arg(2)
  if ub_.0kind.ub_h == '' & ub_h \== 0 then return ub_h
  return ub_.0text.ub_h

/* The items of array arg(1): run together if arg(2) starts with C,
   else with arg(3) or a line end between them. */
ub_make_string:
  numeric digits 9
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0kind.ub_h == 'string' & arg() = 1 then return ub_.0text.ub_h
  if ub_.0text.ub_h \== 'an Array' | \ub_survey() then signal ub_unanswered
  ub_gap = '0A'x
  if arg(3, 'E') then ub_gap = arg(3)
  if translate(left(arg(2), 1)) == 'C' then ub_gap = ''
  ub_v = ''
  do ub_n = 1 to ub_many
    ub_k = ub_order.ub_n
    ub_k = ub_.ub_h.ub_k
    if ub_.0nil.ub_h == 0 then ub_k = ub_.0text.ub_k
    if ub_n = 1 then ub_v = ub_k
    else ub_v = ub_v || ub_gap || ub_k
  end
  return ub_v

/* What node arg(1) is compared by: a collection equals only itself,
   but a stem is compared by its default. */
ub_identity:
  ub_it = arg(1)
  if wordpos(ub_.0kind.ub_it, 'Array Grid Map') > 0 then
    return '00'x || 'collection' ub_it
  if arg() > 1 then return arg(2)
  if ub_.0kind.ub_it == '' & ub_it \== 0 then return ub_it
  return ub_.0text.ub_it

/* The text of node arg(1), which must not be a collection. */
ub_only_string:
  ub_it = arg(1)
  if wordpos(ub_.0kind.ub_it, 'Array Grid Map vector map') = 0 then do
    if arg() > 1 then return arg(2)
    return ub_.0text.ub_it
  end
  ub_line = sigl
  ub_why = 'a string is needed here, not a collection'
  signal ub_fail

/* Whether node arg(1) is .nil. */
ub_is_nil:
  ub_it = arg(1)
  return ub_.0text.ub_it == 'The NIL object'

/* arg(1), which gets a message that .nil does not understand. */
ub_not_nil:
  if arg(1) \== 'The NIL object' then return arg(1)
  ub_line = sigl
  ub_why = "'"arg(1)"' does not understand this message"
  signal ub_fail

/* Whether node arg(1) is of the class arg(2). */
ub_is_a:
  ub_h = arg(1)
  if ub_.0kind.ub_h == 'Stem' then return arg(2) == 'STEM'
  if ub_.0kind.ub_h == '' then return 0
  if ub_.0kind.ub_h == 'string' then
    return arg(2) == 'STRING' & ub_.0text.ub_h \== 'The NIL object'
  return arg(2) == translate(word(ub_.0text.ub_h, 2))
