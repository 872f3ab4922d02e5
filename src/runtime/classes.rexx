/* Makes the class whose key is arg(1) and whose name is arg(2). arg(3)
   has the keys of its ancestors, nearest first, and arg(4) that of its
   superclass. Its instances have the variables arg(5), and it has the
   variables arg(6). */
ub_define:
  /* needs ub_make; changes; uses store */
  parse arg ub_key
  ub_.0ancestors.ub_key = arg(1) arg(3)
  if arg(4) \== '' then ub_.0parent.ub_key = arg(4)
  if arg(5) \== '' then ub_.0fields.ub_key = arg(5) /* with fields */
  ub_key = arg(1) 'class'
  ub_.0ancestors.ub_key = 'CLASS OBJECT'
  if arg(6) \== '' then ub_.0fields.ub_key = arg(6) /* with fields */
  ub_node = ub_make(ub_key)
  parse arg ub_key
  ub_.ub_node.0makes = ub_key
  ub_.ub_node.0id = arg(2)
  ub_.0the.ub_key = ub_node
  return ub_node

/* Makes an object of the class whose key is arg(1). Like any variable,
   each of its own has its name for a value at first. */
ub_make:
  /* needs ub_new; changes; uses store */
  signal ub_new /* without fields */
  parse arg ub_key /* with fields */
  ub_names = ub_.0fields.ub_key /* with fields */
  if ub_names == ub_.0nil then signal ub_new /* with fields */
  ub_node = ub_new(ub_key) /* with fields */
  do while ub_names \== '' /* with fields */
    parse var ub_names ub_key ub_names
    parse var ub_key 2 ub_.ub_key.ub_node '.'
  end
  return ub_node /* with fields */

/* Makes an instance of the class arg(1), and sends it nothing. */
ub_instance:
  /* needs ub_make; gives instance; changes; uses store instances */
  parse arg ub_node
  return ub_make(ub_.ub_node.0makes)

/* The class of arg(1). */
ub_class_of:
  /* gives class; uses store classes ancestry; takes 0 */
  parse arg ub_node
  if \abbrev(ub_node, ub_.0tag) then ub_key = 'STRING'
  else ub_key = ub_.ub_node.0class
  if ub_key == 'NIL' then ub_key = 'OBJECT'
  if words(ub_key) > 1 then ub_key = 'CLASS'
  return ub_.0the.ub_key

/* The name of the class arg(1). */
ub_class_id:
  /* uses store ancestry; takes 0 */
  parse arg ub_node
  return ub_.ub_node.0id

/* The superclass of the class arg(1), or nil. */
ub_superclass:
  /* gives parent nil; uses store ancestry instances; takes 0 */
  parse arg ub_node
  ub_key = ub_.ub_node.0makes
  ub_key = ub_.0parent.ub_key
  return ub_.0the.ub_key

/* Whether the class arg(1) is the class arg(2), or descends from it. */
ub_descends:
  /* uses store ancestry instances */
  parse arg ub_node, ub_other
  ub_key = ub_.ub_node.0makes
  return wordpos(ub_.ub_other.0makes, ub_.0ancestors.ub_key) > 0

/* Whether arg(1) is an instance of the class arg(2). */
ub_is_a:
  /* uses store classes ancestry instances */
  parse arg ub_node, ub_other
  if \abbrev(ub_node, ub_.0tag) then ub_key = 'STRING'
  else ub_key = ub_.ub_node.0class
  if ub_key == 'NIL' then ub_key = 'OBJECT'
  return wordpos(ub_.ub_other.0makes, ub_.0ancestors.ub_key) > 0

/* Whether arg(1) and arg(2) are the same object, or equal strings. */
ub_identical:
  /* takes 1 */
  return arg(1) == arg(2)

/* The number of the object arg(1), which no other live object has. */
ub_identity:
  /* uses store; takes 0 */
  numeric digits 9
  ub_n = length(ub_.0tag)
  return substr(arg(1), ub_n + 1, max(1, (length(arg(1)) - ub_n - 4) % 2))

/* Makes an object with the class, variables, items and entries that
   arg(1) has. */
ub_clone:
  /* needs ub_new; gives first; changes; uses store keys classes entries */
  numeric digits 9
  parse arg ub_r
  ub_key = ub_.ub_r.0class
  ub_node = ub_new(ub_key)
  ub_names = ub_.0fields.ub_key
  if ub_names \== ub_.0nil then do while ub_names \== ''
    parse var ub_names ub_k ub_names
    ub_.ub_k.ub_node = ub_.ub_k.ub_r
  end
  ub_.ub_node.0text = ub_.ub_r.0text
  ub_.ub_node.0size = ub_.ub_r.0size
  do ub_n = 0 to ub_.ub_r.0size
    if ub_.ub_r.ub_n \== ub_.0nil then ub_.ub_node.ub_n = ub_.ub_r.ub_n
  end
  if ub_.ub_r.0keys == ub_.0nil then return ub_node
  ub_.ub_node.0keys = ub_.ub_r.0keys
  do ub_n = 1 to ub_.ub_r.0keys
    ub_k = ub_.ub_r.0key.ub_n
    ub_.ub_node.0key.ub_n = ub_k
    ub_.ub_node.0slot.ub_k = ub_.ub_r.0slot.ub_k
    ub_.ub_node.0at.ub_k = ub_.ub_r.0at.ub_k
  end
  return ub_node

/* The tail that VALUE would take the name arg(1) to have. */
ub_tail_of:
  parse upper arg '.' ub_rest
  ub_key = ''
  do ub_n = 1 until ub_dot == ''
    ub_dot = strip(substr(ub_rest, pos('.', ub_rest'.'), 1))
    parse var ub_rest ub_part '.' ub_rest
    if symbol(ub_part) == 'VAR' then ub_part = value(ub_part)
    ub_key = ub_key || ub_part || ub_dot
  end
  return ub_key

/* Sets the compound arg(3) of the Stem arg(1) to arg(2), and gives
   what it was. */
ub_stem_swap:
  /* needs ub_stem_at ub_stem_put; gives item text; keeps */
  ub_old = ub_stem_at(arg(1), arg(3))
  ub_ = ub_stem_put(arg(1), arg(2), arg(3))
  return ub_old

/* Gives arg(1), a copy of arg(2). If the running method exposes the
   variables of arg(2), it goes on with those of the copy. */
ub_hand_over:
  /* gives first; changes */
  if ub_owner == arg(2) then ub_owner = arg(1)
  return arg(1)

/* What stands, as the last argument of a call, for the items of the
   Array arg(1) from number arg(2) on. */
ub_pack:
  /* changes; uses store */
  parse arg ub_.0packed, ub_.0packed_from
  ub_.0unpacked = 0
  return ub_.0tag'more'

/* The Array of arguments arg(1), with such items in their places. */
ub_unpack:
  /* gives first; changes; uses store */
  numeric digits 9
  parse arg ub_r
  ub_n = ub_.ub_r.0size
  if ub_.ub_r.ub_n \== ub_.0tag'more' then return ub_r
  ub_x = ub_.0packed
  do ub_k = ub_.0packed_from to ub_.ub_x.0size
    ub_.ub_r.ub_n = ub_.ub_x.ub_k
    ub_.ub_r.0size = ub_n
    ub_n = ub_n + 1
  end
  ub_.0unpacked = 1
  return ub_r

/* arg(1), the result of that call, if the method has taken them. */
ub_was_unpacked:
  /* needs ub_untranslated; gives first; changes; uses store */
  if ub_.0unpacked then return arg(1)
  return ub_untranslated('a message with so many arguments')
