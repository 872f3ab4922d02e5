/* UserTalk's values are nodes of the store. A list counts from 1. A
   record or table keeps the item named n under 'N' || n in upper case,
   spelt in hexadecimal because Regina hashes letters badly. It also has:
     ub_.0name.h.k    that name as it was first written
     ub_.0mark.h      the slot that was last reached by position
     ub_.0passed.h    how many items there are up to that slot
     ub_.0highest.h   the highest name so far, in upper case
     ub_.0jumbled.h   1 if the slots of a table need sorting
   The slot of a deleted item has the key '-'. A copy is the same node
   with ub_.0shared.h set, until one of its holders changes it.
   Most helpers take a node, a key, the line and the node's name for an
   error message, and some of these words:
     named    the key is a name
     quoted   the key is a name, if the node has names
     nodes    the items are nodes, and not text
     quiet    a missing item is '', and no error */

/* Makes an empty value of kind arg(1), or a list of arg(2) items. */
ub_fresh:
  ub_node = ub_new(arg(1), '')
  if arg(2, 'E') then ub_.0size.ub_node = arg(2)
  ub_.0shared.ub_node = ''
  ub_.0mark.ub_node = 0
  ub_.0passed.ub_node = 0
  ub_.0highest.ub_node = ''
  ub_.0jumbled.ub_node = 0
  return ub_node

/* Adds to record arg(1) the names and items that follow. Returns it. */
ub_entries:
  numeric digits 9
  do ub_at = 2 to arg() by 2
    ub_ = ub_enter(arg(1), arg(ub_at), arg(ub_at + 1))
  end
  return arg(1)

/* Sets the item named arg(2) in record or table arg(1) to arg(3). */
ub_enter:
  ub_h = arg(1)
  ub_s = translate(arg(2))
  ub_k = c2x('N'ub_s)
  if ub_.0slot.ub_h.ub_k == '' then do
    ub_.0name.ub_h.ub_k = arg(2)
    if ub_s >> ub_.0highest.ub_h then ub_.0highest.ub_h = ub_s
    else ub_.0jumbled.ub_h = ub_.0kind.ub_h == 'table'
  end
  return ub_put(ub_h, ub_k, arg(3))

/* A copy of node arg(1). */
ub_share:
  ub_h = arg(1)
  ub_.0shared.ub_h = 1
  return ub_h

/* Node arg(1) if nothing else holds it, else a node with the same
   contents. arg(2) is 'nodes' if its items are. */
ub_unshare:
  numeric digits 9
  ub_from = arg(1)
  ub_kind = ub_.0kind.ub_from
  if ub_kind == 'string' | ub_kind == 'binary' then
    return ub_new(ub_kind, ub_.0text.ub_from)
  if ub_.0shared.ub_from == '' | ub_kind == '' then return ub_from
  ub_node = ub_fresh(ub_kind)
  do ub_at = 1 to max(ub_.0slots.ub_from, ub_.0size.ub_from)
    if ub_kind == 'list' then do
      ub_v = ub_.ub_from.ub_at
      ub_.ub_node.ub_at = ub_v
    end
    else do
      ub_k = ub_.0key.ub_from.ub_at
      if ub_k == '-' then iterate
      ub_v = ub_.ub_from.ub_k
      ub_ = ub_enter(ub_node, ub_.0name.ub_from.ub_k, ub_v)
    end
    if arg(2) == 'nodes' then ub_.0shared.ub_v = 1
  end
  ub_.0size.ub_node = ub_.0size.ub_from
  return ub_node

/* Whether node ub_h has the item ub_k; if so ub_k becomes its key.
   If not, ub_why says why, and ub_by_name whether it could be added. */
ub_locate:
  numeric digits 30
  ub_kind = ub_.0kind.ub_h
  ub_by_name = 0
  if ub_kind == 'table' | ub_kind == 'record' then do
    if pos('named', ub_how) + pos('quoted', ub_how) = 0 then
      if datatype(ub_k, 'W') then do
        if \ub_within(ub_.0size.ub_h, 1) then return 0
        ub_goal = ub_k
        ub_k = ub_nth_key()
        return 1
      end
    ub_by_name = 1
    ub_why = ub_name "has no item named '"ub_k"'"
    ub_k = c2x('N'translate(ub_k))
    return ub_.0slot.ub_h.ub_k \== ''
  end
  ub_why = ub_name 'has no value'
  if ub_kind == '' then return 0
  ub_n = ub_.0size.ub_h
  if ub_kind \== 'list' then ub_n = length(ub_.0text.ub_h)
  if pos('named', ub_how) = 0 & datatype(ub_k, 'N') then do
    ub_by_name = ub_kind == 'list' & ub_n = 0 & pos('quoted', ub_how) > 0
    return ub_within(ub_n, 1)
  end
  ub_by_name = ub_kind == 'list' & ub_n = 0
  ub_why = ub_name 'is a' ub_kind", so it has no item named '"ub_k"'"
  return 0

/* The key at position ub_goal of record or table ub_h. Where items have
   been deleted, a position near the last one is counted from there. */
ub_nth_key:
  numeric digits 9
  ub_n = ub_.0mark.ub_h
  ub_at = ub_.0passed.ub_h
  ub_gaps = ub_.0slots.ub_h > ub_.0size.ub_h
  if ub_.0jumbled.ub_h | (ub_gaps & abs(ub_goal - ub_at) > 50) then
    ub_gaps = ub_arrange()
  if ub_gaps then do
    do while ub_at < ub_goal
      ub_n = ub_n + 1
      ub_at = ub_at + (ub_.0key.ub_h.ub_n \== '-')
    end
    do while ub_at > ub_goal | ub_.0key.ub_h.ub_n == '-'
      ub_at = ub_at - (ub_.0key.ub_h.ub_n \== '-')
      ub_n = ub_n - 1
    end
  end
  else ub_n = ub_goal
  ub_.0mark.ub_h = ub_n
  ub_.0passed.ub_h = ub_goal
  return ub_.0key.ub_h.ub_n

/* Closes up the slots of node ub_h, and sorts those of a table by
   merging the runs that are in order already. Returns 0. */
ub_arrange:
  numeric digits 9
  ub_runs = 1
  ub_start.1 = 1
  ub_last = 0
  do ub_n = 1 to ub_.0slots.ub_h
    ub_k = ub_.0key.ub_h.ub_n
    if ub_k == '-' then iterate
    ub_k = x2c(ub_k)
    if ub_.0jumbled.ub_h & ub_last > 0 then if ub_k << ub_row.0.ub_last then do
      ub_runs = ub_runs + 1
      ub_start.ub_runs = ub_last + 1
    end
    ub_last = ub_last + 1
    ub_row.0.ub_last = ub_k
  end
  ub_side = 0
  do while ub_runs > 1
    ub_other = 1 - ub_side
    do ub_r = ub_runs + 1 for 2
      ub_start.ub_r = ub_last + 1
    end
    ub_runs = (ub_runs + 1) % 2
    do ub_r = 1 to ub_runs
      ub_n = 2 * ub_r - 1; ub_i = ub_start.ub_n
      ub_n = ub_n + 1; ub_j = ub_start.ub_n
      ub_n = ub_n + 1; ub_stop = ub_start.ub_n
      ub_start.ub_r = ub_i
      ub_middle = ub_j
      do ub_n = ub_i to ub_stop - 1
        if ub_i = ub_middle | ub_j = ub_stop then ub_left = ub_j = ub_stop
        else ub_left = ub_row.ub_side.ub_i << ub_row.ub_side.ub_j
        if ub_left then do
          ub_row.ub_other.ub_n = ub_row.ub_side.ub_i
          ub_i = ub_i + 1
        end
        else do
          ub_row.ub_other.ub_n = ub_row.ub_side.ub_j
          ub_j = ub_j + 1
        end
      end
    end
    ub_side = ub_other
  end
  do ub_n = 1 to ub_last
    ub_k = c2x(ub_row.ub_side.ub_n)
    ub_.0key.ub_h.ub_n = ub_k
    ub_.0slot.ub_h.ub_k = ub_n
  end
  ub_.0slots.ub_h = ub_last
  ub_.0mark.ub_h = 0
  ub_.0passed.ub_h = 0
  ub_.0jumbled.ub_h = 0
  return 0

/* Item arg(2) of node arg(1). */
ub_pick:
  parse arg ub_h, ub_k, ub_line ub_name, ub_how
  if \ub_locate() then do
    if pos('quiet', ub_how) = 0 then signal ub_fail
    return ''
  end
  if ub_kind \== 'string' & ub_kind \== 'binary' then return ub_.ub_h.ub_k
  numeric digits 9
  ub_v = substr(ub_.0text.ub_h, ub_k, 1)
  if ub_kind == 'binary' then ub_v = c2d(ub_v)
  if pos('nodes', ub_how) > 0 then return ub_new('string', ub_v)
  return ub_v

/* Character arg(2), from 1, of string arg(1), which is called arg(3). */
ub_letter:
  parse arg ub_s, ub_k, ub_line ub_name
  numeric digits 9
  if \ub_within(length(ub_s), 1) then signal ub_fail
  return substr(ub_s, ub_k, 1)

/* Whether node arg(1) has the item arg(2). */
ub_holds:
  parse arg ub_h, ub_k, ub_line ub_name, ub_how
  return ub_locate()

/* The name of item arg(2) of node arg(1); '' if items have none. */
ub_item_name:
  parse arg ub_h, ub_k, ub_line ub_name, ub_how
  if \ub_locate() then signal ub_fail
  if ub_kind == 'table' | ub_kind == 'record' then return ub_.0name.ub_h.ub_k
  return ''

/* How many items node arg(1), called arg(2), has. */
ub_item_count:
  parse arg ub_h, ub_line ub_name
  ub_why = ub_name 'has no value'
  if ub_.0kind.ub_h == '' then signal ub_fail
  if ub_.0text.ub_h \== '' then return length(ub_.0text.ub_h)
  return ub_.0size.ub_h

/* The node that is item arg(2) of node arg(1), made safe to change.
   arg(5) is 'nodes' if its own items are. */
ub_descend:
  parse arg ub_h, ub_k, ub_line ub_name, ub_how
  if \ub_locate() then signal ub_fail
  ub_why = ub_name 'is a' ub_kind', so its items have no items to change'
  if ub_kind == 'string' | ub_kind == 'binary' then signal ub_fail
  ub_v = ub_unshare(ub_.ub_h.ub_k, arg(5))
  ub_h = arg(1)
  ub_k = arg(2)
  ub_ = ub_locate()
  ub_.ub_h.ub_k = ub_v
  return ub_v

/* Sets item arg(2) of node arg(1) to arg(3), and returns that node.
   A new name adds an item, and makes an empty list a record. */
ub_change:
  parse arg ub_h, ub_k, ub_v, ub_line ub_name, ub_how
  if \ub_locate() then do
    if \ub_by_name then signal ub_fail
    if ub_kind == 'list' then ub_.0kind.ub_h = 'record'
    ub_ = ub_enter(ub_h, arg(2), ub_v)
    return ub_h
  end
  if ub_kind \== 'string' & ub_kind \== 'binary' then do
    ub_.ub_h.ub_k = ub_v
    return ub_h
  end
  numeric digits 9
  if pos('nodes', ub_how) > 0 then ub_v = ub_.0text.ub_v
  ub_why = 'one character'
  if ub_kind == 'binary' then ub_why = 'a byte, 0 to 255'
  ub_why = 'item' arg(2) 'of' ub_name 'must be' ub_why", not '"ub_v"'"
  if ub_kind == 'binary' & datatype(ub_v, 'W') then do
    if ub_v < 0 | ub_v > 255 then signal ub_fail
    ub_v = d2c(trunc(ub_v), 1)
  end
  if length(ub_v) \= 1 then signal ub_fail
  ub_.0text.ub_h = overlay(ub_v, ub_.0text.ub_h, ub_k)
  return ub_h

/* Deletes item arg(2) of node arg(1), and returns that node. */
ub_excise:
  parse arg ub_h, ub_k, ub_line ub_name, ub_how
  numeric digits 9
  if \ub_locate() then signal ub_fail
  if ub_kind == 'string' | ub_kind == 'binary' then do
    ub_.0text.ub_h = delstr(ub_.0text.ub_h, ub_k, 1)
    return ub_h
  end
  if ub_kind == 'list' then do ub_n = ub_k + 1 to ub_.0size.ub_h
    ub_.ub_h.ub_k = ub_.ub_h.ub_n
    ub_k = ub_n
  end
  else do
    ub_n = ub_.0slot.ub_h.ub_k
    ub_.0key.ub_h.ub_n = '-'
    ub_.0slot.ub_h.ub_k = ''
    if ub_n <= ub_.0mark.ub_h then ub_.0passed.ub_h = ub_.0passed.ub_h - 1
  end
  ub_.ub_h.ub_k = ''
  ub_.0size.ub_h = ub_.0size.ub_h - 1
  if ub_.0slots.ub_h > 2 * ub_.0size.ub_h then ub_ = ub_arrange()
  return ub_h

/* The text of node arg(1), called arg(2). One with items has none. */
ub_spelt:
  parse arg ub_h, ub_line ub_name
  ub_kind = ub_.0kind.ub_h
  if wordpos(ub_kind, 'list record table') = 0 then return ub_.0text.ub_h
  ub_why = ub_name 'is a' ub_kind', and cannot be used as a string'
  signal ub_fail

/* arg(1), the text of the variable that arg(2) names after its line,
   unless that has items. */
ub_as_string:
  parse arg , ub_line ub_name
  ub_h = value('UB_ID_'ub_name)
  ub_kind = ub_.0kind.ub_h
  if wordpos(ub_kind, 'list record table') = 0 then return arg(1)
  ub_why = ub_name 'is a' ub_kind', and cannot be used as a string'
  signal ub_fail

/* The node of the variable named arg(1); '' if it has no value. */
ub_node_if_set:
  if symbol(arg(1)) \== 'VAR' then return ''
  ub_h = value('UB_ID_'arg(1))
  if ub_.0kind.ub_h \== '' then return ub_h
  return ub_new('string', value(arg(1)))
