/* The store is the stem ub_., whose default is ''. Node h has:
     ub_.h.k         the item with key k
     ub_.0kind.h     'string', 'array' and so on; '' if it is free
     ub_.0text.h     the string that it is
     ub_.0size.h     how many items it has
     ub_.0born.h     what the count ub_.0made was once it was made
   A node with keys, unlike an array, also has:
     ub_.0slots.h    how many slots its list of keys has
     ub_.0key.h.n    the key in slot n, in order of first assignment
     ub_.0slot.h.k   the slot of key k; negative if k only leads on
                     to deeper keys; '' if there is none */

/* Makes a node of kind arg(1) whose text is arg(2). Ids are 37 apart:
   with consecutive ones, the fields of different nodes have the same
   hash on Regina, which then takes quadratic time. */
ub_new:
  numeric digits 9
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

/* The node of the variable named arg(1), made if it has none. */
ub_of:
  numeric digits 9
  ub_node = value('UB_ID_'arg(1))
  if datatype(ub_node, 'W') then return ub_node
  ub_line = sigl
  ub_ = value('UB_ID_'arg(1), ub_new('string', value(arg(1))))
  sigl = ub_line
  return ub_node

/* The field arg(2) of node arg(1). */
ub_field:
  parse arg ub_h, ub_k
  return ub_.ub_k.ub_h

/* Sets the item of node arg(1) with key arg(2) to arg(3). */
ub_put:
  numeric digits 9
  parse arg ub_h, ub_k, ub_.ub_h.ub_k
  if ub_.0slot.ub_h.ub_k > 0 then return ''
  ub_.0size.ub_h = ub_.0size.ub_h + 1
  ub_n = ub_.0slots.ub_h + 1
  ub_.0slots.ub_h = ub_n
  ub_.0key.ub_h.ub_n = ub_k
  ub_.0slot.ub_h.ub_k = ub_n
  return ''

/* Whether node arg(1) has an item with key arg(2). */
ub_has:
  parse arg ub_h, ub_k
  return ub_.0slot.ub_h.ub_k > 0

/* Removes the item of node arg(1) with key arg(2). Once most slots
   are stale, the list of keys is closed up. */
ub_remove:
  numeric digits 9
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

/* Makes a list, counted from 1, of the keys of node arg(1). */
ub_keys:
  numeric digits 9
  ub_h = arg(1)
  ub_node = ub_new('keys', '')
  ub_last = 0
  do ub_n = 1 to word(ub_.0slots.ub_h 0, 1)
    ub_k = ub_.0key.ub_h.ub_n
    if ub_.0slot.ub_h.ub_k \== ub_n then iterate
    ub_last = ub_last + 1
    ub_.ub_node.ub_last = ub_k
  end
  ub_.0size.ub_node = ub_last
  return ub_node

/* Frees the nodes made since the count was arg(1) that nothing leads
   to, starting from the older nodes, the other arguments and the
   variables named in ub_roots. An item that merely looks like an id
   keeps that node. Returns the count at which to come again. */
ub_collect:
  numeric digits 9
  if ub_.0made - arg(1) < ub_.0pause then return arg(1) + ub_.0pause
  ub_seen. = 0
  ub_top = 1
  do ub_h = 37 to ub_.0top by 37
    if ub_.0born.ub_h - arg(1) > 0 then iterate
    ub_todo.ub_top = ub_h
    ub_top = ub_top + 1
  end
  do ub_n = 2 to arg() + words(ub_roots)
    if ub_n <= arg() then ub_todo.ub_top = arg(ub_n)
    else ub_todo.ub_top = value(word(ub_roots, ub_n - arg()))
    ub_top = ub_top + 1
  end
  ub_work = 0
  do while ub_top > 1
    ub_top = ub_top - 1
    ub_h = ub_todo.ub_top
    if ub_seen.ub_h | ub_.0kind.ub_h == '' then iterate
    ub_seen.ub_h = 1
    ub_last = max(ub_.0slots.ub_h, ub_.0size.ub_h)
    ub_work = ub_work + 2 + ub_last
    do ub_n = 0 to ub_last
      ub_k = ub_n
      if ub_.0slots.ub_h > 0 then ub_k = ub_.0key.ub_h.ub_n
      ub_todo.ub_top = ub_.ub_h.ub_k
      if ub_n = 0 & ub_.0kind.ub_h == 'keys' then
        ub_todo.ub_top = ub_.0text.ub_h
      if length(ub_todo.ub_top) < 10 then ub_top = ub_top + 1
    end
  end
  do ub_h = 37 to ub_.0top by 37
    if ub_seen.ub_h | ub_.0kind.ub_h == '' then iterate
    if ub_.0slots.ub_h = 0 then do ub_n = 0 to ub_.0size.ub_h
      if ub_.ub_h.ub_n \== '' then ub_.ub_h.ub_n = ''
      else if ub_.0slot.ub_h.ub_n \== '' then ub_.0slot.ub_h.ub_n = ''
    end
    else do ub_n = 1 to ub_.0slots.ub_h
      ub_k = ub_.0key.ub_h.ub_n
      ub_.ub_h.ub_k = ''
      ub_.0slot.ub_h.ub_k = ''
    end
    ub_.0kind.ub_h = ''
    ub_.0size.ub_h = ub_.0free
    ub_.0free = ub_h
  end
  ub_.0pause = ub_work + ub_.0top % 37 % 4 + 1000
  return ub_.0made + ub_.0pause
