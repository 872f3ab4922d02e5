/* UserTalk's lists, records and tables are nodes of class CONTAINER,
   and a binary is one of class BINARY with its bytes as 0text. A list
   counts from 1. A record or table keeps the item named n under the
   key 'N' || n in upper case, spelt in hexadecimal because Regina
   hashes letters badly. A node also has:
     ub_.r.0kind      list, record, table or binary
     ub_.r.0own       1 if it has one holder, which may change it
     ub_.r.0count     how many named items it has
     ub_.r.0spelt.k   the name for key k, as it was first written
     ub_.r.0mark      the slot that was last reached by position
     ub_.r.0passed    how many items there are up to that slot
     ub_.r.0highest   the highest name so far, in upper case
     ub_.r.0jumbled   1 if the slots of a table need sorting
   A copy is the same node, until one of its holders changes it. */

/* Makes an empty value of kind arg(1). */
ub_empty:
  /* needs ub_new; gives Container; changes; restores; uses store keys entries */
  ub_caller = sigl
  ub_node = ub_new('CONTAINER')
  ub_.ub_node.0kind = arg(1)
  ub_.ub_node.0own = 0
  ub_.ub_node.0keys = 0
  ub_.ub_node.0count = 0
  ub_.ub_node.0mark = 0
  ub_.ub_node.0passed = 0
  ub_.ub_node.0highest = ''
  ub_.ub_node.0jumbled = 0
  sigl = ub_caller
  return ub_node

/* Makes a list of the arguments. */
ub_list:
  /* needs ub_empty; gives Container; changes; restores; uses store */
  numeric digits 9
  ub_origin = sigl
  ub_r = ub_empty('list')
  do ub_n = 1 to arg()
    ub_.ub_r.ub_n = arg(ub_n)
  end
  ub_.ub_r.0size = arg()
  sigl = ub_origin
  return ub_r

/* Adds the other arguments to the new list arg(1), and returns it. */
ub_list_more:
  /* gives Container; changes; uses store */
  numeric digits 9
  parse arg ub_r
  do ub_n = 2 to arg()
    ub_k = ub_.ub_r.0size + 1
    ub_.ub_r.0size = ub_k
    ub_.ub_r.ub_k = arg(ub_n)
  end
  return ub_r

/* Makes a record of the arguments, which are names and items in turn.
   A record before the first name is added to instead. */
ub_record:
  /* needs ub_empty ub_enter; gives Container; changes; restores */
  numeric digits 9
  ub_origin = sigl
  if arg() // 2 then parse arg ub_r
  else ub_r = ub_empty('record')
  do ub_m = arg() // 2 + 1 to arg() by 2
    ub_ = ub_enter(ub_r, arg(ub_m), arg(ub_m + 1))
  end
  sigl = ub_origin
  return ub_r

/* Makes a binary of the bytes arg(1). */
ub_binary:
  /* needs ub_new; gives Binary; changes; restores; uses store */
  ub_caller = sigl
  ub_node = ub_new('BINARY')
  ub_.ub_node.0kind = 'binary'
  ub_.ub_node.0own = 0
  ub_.ub_node.0text = arg(1)
  sigl = ub_caller
  return ub_node

/* Sets the item named arg(2) in record or table arg(1) to arg(3). */
ub_enter:
  /* changes; uses store keys entries */
  numeric digits 9
  parse arg ub_node
  ub_s = translate(arg(2))
  ub_key = c2x('N'ub_s)
  if ub_.ub_node.0at.ub_key == ub_.0nil then do
    ub_n = ub_.ub_node.0keys + 1
    ub_.ub_node.0keys = ub_n
    ub_.ub_node.0key.ub_n = ub_key
    ub_.ub_node.0slot.ub_key = ub_n
    ub_.ub_node.0spelt.ub_key = arg(2)
    ub_.ub_node.0count = ub_.ub_node.0count + 1
    if ub_s >> ub_.ub_node.0highest then ub_.ub_node.0highest = ub_s
    else ub_.ub_node.0jumbled = ub_.ub_node.0kind == 'table'
  end
  ub_.ub_node.0at.ub_key = arg(3)
  return ''

/* A copy of arg(1). */
ub_share:
  /* gives first; changes; uses store */
  parse arg ub_r
  if abbrev(ub_r, ub_.0tag) then ub_.ub_r.0own = 0
  return ub_r

/* A node with the items of ub_r, which nothing else holds. */
ub_unshare:
  /* needs ub_binary ub_empty ub_enter; gives Container Binary; changes; uses store keys entries */
  numeric digits 9
  if ub_.ub_r.0kind == 'binary' then ub_node = ub_binary(ub_.ub_r.0text)
  else ub_node = ub_empty(ub_.ub_r.0kind)
  ub_.ub_node.0own = 1
  if ub_.ub_r.0kind == 'binary' then return ub_node
  ub_.ub_node.0size = ub_.ub_r.0size
  do ub_m = 1 to ub_.ub_r.0size
    ub_part = ub_.ub_r.ub_m
    ub_.ub_node.ub_m = ub_part
    if abbrev(ub_part, ub_.0tag) then ub_.ub_part.0own = 0
  end
  do ub_m = 1 to ub_.ub_r.0keys
    ub_key = ub_.ub_r.0key.ub_m
    if ub_key == ub_.0nil then iterate
    ub_part = ub_.ub_r.0at.ub_key
    ub_ = ub_enter(ub_node, ub_.ub_r.0spelt.ub_key, ub_part)
    if abbrev(ub_part, ub_.0tag) then ub_.ub_part.0own = 0
  end
  return ub_node

/* A key that is the name arg(1), even if that is a number. */
ub_named:
  /* uses store */
  return ub_.0tag'N'arg(1)

/* The same, but where items have no names it is a position. */
ub_quoted:
  /* uses store */
  return ub_.0tag'Q'arg(1)

/* Whether ub_r, which is called ub_name, has the item that key arg(1)
   stands for. If so, that is ub_part, and ub_k is where it is kept. If
   not, ub_why says why, and ub_by_name whether it could be added. */
ub_seek:
  /* needs ub_nth_key ub_within; changes; uses store entries */
  numeric digits 9
  numeric digits 30
  parse arg ub_k
  ub_how = ''
  if abbrev(ub_k, ub_.0tag) then
    parse value substr(ub_k, length(ub_.0tag) + 1) with ub_how 2 ub_k
  ub_asked = ub_k
  ub_kind = 'string'
  if abbrev(ub_r, ub_.0tag) then ub_kind = ub_.ub_r.0kind
  ub_by_name = 0
  if ub_kind == 'table' | ub_kind == 'record' then do
    if ub_how == '' & datatype(ub_k, 'W') then do
      if \ub_within(ub_.ub_r.0count, 1) then return 0
      ub_k = ub_nth_key(ub_k)
    end
    else ub_k = c2x('N'translate(ub_k))
    ub_part = ub_.ub_r.0at.ub_k
    if ub_part \== ub_.0nil then return 1
    ub_by_name = 1
    ub_why = ub_name "has no item named '"ub_asked"'"
    return 0
  end
  ub_s = ub_r
  if ub_kind == 'binary' then ub_s = ub_.ub_r.0text
  ub_n = length(ub_s)
  if ub_kind == 'list' then ub_n = ub_.ub_r.0size
  ub_by_name = ub_kind == 'list' & ub_n = 0
  if ub_how == 'N' | \datatype(ub_k, 'N') then do
    ub_why = ub_name 'is a' ub_kind", so it has no item named '"ub_k"'"
    return 0
  end
  ub_by_name = ub_by_name & ub_how == 'Q'
  if \ub_within(ub_n, 1) then return 0
  if ub_kind == 'list' then ub_part = ub_.ub_r.ub_k
  else ub_part = substr(ub_s, ub_k, 1)
  if ub_kind == 'binary' then ub_part = c2d(ub_part)
  return 1

/* The key at position arg(1) of record or table ub_r. Where items have
   been deleted, a position near the last one is counted from there. */
ub_nth_key:
  /* needs ub_arrange; changes; uses store keys entries */
  numeric digits 9
  ub_goal = arg(1) + 0
  ub_n = ub_.ub_r.0mark
  ub_m = ub_.ub_r.0passed
  ub_gaps = ub_.ub_r.0keys > ub_.ub_r.0count
  if ub_.ub_r.0jumbled | (ub_gaps & abs(ub_goal - ub_m) > 50) then
    ub_gaps = ub_arrange()
  if ub_gaps then do
    do while ub_m < ub_goal
      ub_n = ub_n + 1
      ub_m = ub_m + (ub_.ub_r.0key.ub_n \== ub_.0nil)
    end
    do while ub_m > ub_goal | ub_.ub_r.0key.ub_n == ub_.0nil
      ub_m = ub_m - (ub_.ub_r.0key.ub_n \== ub_.0nil)
      ub_n = ub_n - 1
    end
  end
  else ub_n = ub_goal
  ub_.ub_r.0mark = ub_n
  ub_.ub_r.0passed = ub_goal
  return ub_.ub_r.0key.ub_n

/* Closes up the slots of node ub_r, and sorts those of a table by
   merging the runs that are in order already. Returns 0. */
ub_arrange:
  /* changes; uses store keys entries */
  numeric digits 9
  ub_runs = 1
  ub_first.1 = 1
  ub_last = 0
  do ub_n = 1 to ub_.ub_r.0keys
    ub_k = ub_.ub_r.0key.ub_n
    if ub_k == ub_.0nil then iterate
    ub_k = x2c(ub_k)
    if ub_.ub_r.0jumbled & ub_last > 0 then
      ub_left = ub_k << ub_row.0.ub_last
    else ub_left = 0
    if ub_left then do
      ub_runs = ub_runs + 1
      ub_first.ub_runs = ub_last + 1
    end
    ub_last = ub_last + 1
    ub_row.0.ub_last = ub_k
  end
  ub_side = 0
  do while ub_runs > 1
    ub_other = 1 - ub_side
    do ub_run = ub_runs + 1 for 2
      ub_first.ub_run = ub_last + 1
    end
    ub_runs = (ub_runs + 1) % 2
    do ub_run = 1 to ub_runs
      ub_n = 2 * ub_run - 1; ub_i = ub_first.ub_n
      ub_n = ub_n + 1; ub_j = ub_first.ub_n
      ub_n = ub_n + 1; ub_limit = ub_first.ub_n
      ub_first.ub_run = ub_i
      ub_middle = ub_j
      do ub_n = ub_i to ub_limit - 1
        if ub_i = ub_middle | ub_j = ub_limit then ub_left = ub_j = ub_limit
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
    ub_.ub_r.0key.ub_n = ub_k
    ub_.ub_r.0slot.ub_k = ub_n
  end
  ub_.ub_r.0keys = ub_last
  ub_.ub_r.0mark = 0
  ub_.ub_r.0passed = 0
  ub_.ub_r.0jumbled = 0
  return 0

/* The item of arg(1) that the keys after it lead to. The last argument
   is what arg(1) is called. */
ub_pick:
  /* needs ub_follow; gives text Container Binary; restores; uses sigl */
  ub_line = sigl
  ub_wanted = 'item'
  signal ub_follow

/* The same item, as a string. */
ub_pick_text:
  /* needs ub_follow; restores; uses sigl */
  ub_line = sigl
  ub_wanted = 'text'
  signal ub_follow

/* The same, where arg(1) is no string and the item is one. */
ub_get:
  /* needs ub_follow; uses store sigl; quick node whole name; restores */
  parse arg ub_r, ub_k
  if ub_.ub_r.ub_k \== ub_.0nil then
    if arg() = 3 & datatype(ub_k, 'W') then return ub_.ub_r.ub_k
  ub_line = sigl
  ub_wanted = 'text'
  signal ub_follow

/* The name of that item; '' where items have none. */
ub_name_of:
  /* needs ub_follow; restores; uses sigl */
  ub_line = sigl
  ub_wanted = 'name'
  signal ub_follow

/* Follows the keys for one of the above, and returns ub_wanted. */
ub_follow:
  /* needs ub_fail ub_seek ub_spell; uses store */
  numeric digits 9
  ub_part = arg(1)
  ub_name = arg(arg())
  do ub_d = 2 to arg() - 1
    ub_r = ub_part
    if \ub_seek(arg(ub_d)) then signal ub_fail
    ub_name = ub_name'('ub_asked')'
  end
  sigl = ub_line
  if ub_wanted == 'item' then return ub_part
  if ub_wanted == 'text' then signal ub_spell
  if ub_kind == 'table' | ub_kind == 'record' then return ub_.ub_r.0spelt.ub_k
  return ''

/* arg(1), which is called arg(2), as a string. */
ub_spelt:
  /* needs ub_spell; restores; uses store sigl */
  if \abbrev(arg(1), ub_.0tag) then return arg(1)
  ub_line = sigl
  parse arg ub_part, ub_name
  if ub_name == '' then ub_name = 'the value'
  signal ub_spell

/* Returns the text of ub_part. A value that has items has none. */
ub_spell:
  /* needs ub_fail; uses store */
  sigl = ub_line
  if \abbrev(ub_part, ub_.0tag) then return ub_part
  if ub_.ub_part.0kind == 'binary' then return ub_.ub_part.0text
  ub_why = ub_name 'is a' ub_.ub_part.0kind', and cannot be used as a string'
  signal ub_fail

/* Whether the variable named arg(1) has a value, with the item that
   the other arguments lead to. */
ub_defined:
  /* needs ub_leads_on */
  if symbol(arg(1)) \== 'VAR' then return 0
  ub_part = value(arg(1))
  signal ub_leads_on

/* Whether the value arg(1) has such an item. */
ub_has_item:
  /* needs ub_leads_on */
  ub_part = arg(1)
  signal ub_leads_on

/* Whether the arguments after the first lead to an item of ub_part. */
ub_leads_on:
  /* needs ub_seek */
  numeric digits 9
  ub_name = ''
  do ub_d = 2 to arg()
    ub_r = ub_part
    if \ub_seek(arg(ub_d)) then return 0
  end
  return 1

/* How many items arg(1) has. */
ub_size_of:
  /* uses store */
  parse arg ub_r
  if \abbrev(ub_r, ub_.0tag) then return length(ub_r)
  if ub_.ub_r.0kind == 'list' then return ub_.ub_r.0size
  if ub_.ub_r.0kind == 'binary' then return length(ub_.ub_r.0text)
  return ub_.ub_r.0count

/* arg(1) with a new value for the item that the keys after it lead to.
   That value and what arg(1) is called are the last two arguments. */
ub_with:
  /* needs ub_rebuild; gives first; changes; uses store sigl */
  parse arg ub_r, ub_k, ub_v
  if ub_.ub_r.0own == 1 then if ub_.ub_r.ub_k \== ub_.0nil then
    if arg() = 4 & datatype(ub_k, 'W') then do
      ub_.ub_r.ub_k = ub_v
      return ub_r
    end
  ub_line = sigl
  numeric digits 9
  ub_v = arg(arg() - 1)
  ub_depth = arg() - 2
  signal ub_rebuild

/* A copy of the list, record or table arg(1), called arg(2), that can
   be changed in place. */
ub_own:
  /* needs ub_fail ub_unshare; gives Container; changes; uses store sigl */
  parse arg ub_r
  if abbrev(ub_r, ub_.0tag) then return ub_unshare()
  ub_line = sigl
  ub_why = arg(2) 'has no value'
  signal ub_fail

/* Sets item arg(2) of such a copy arg(1), called arg(4), to arg(3). */
ub_change:
  /* needs ub_rebuild; changes; uses sigl; quick node whole value name */
  ub_line = sigl
  ub_v = arg(3)
  ub_depth = 2
  signal ub_rebuild

/* arg(1) without the item that the keys after it lead to. The last
   argument is what arg(1) is called. */
ub_without:
  /* needs ub_rebuild; gives first; changes; uses store sigl */
  ub_line = sigl
  numeric digits 9
  ub_v = ub_.0nil
  ub_depth = arg() - 1
  signal ub_rebuild

/* Sets the item that arguments 2 to ub_depth lead to, or deletes it if
   ub_v is nil. Each node on the way is first made the root's own. */
ub_rebuild:
  /* needs ub_fail ub_replace ub_seek ub_unshare; changes; uses store */
  numeric digits 9
  ub_part = arg(1)
  ub_name = arg(arg())
  do ub_d = 2 to ub_depth
    ub_r = ub_part
    if abbrev(ub_r, ub_.0tag) then
      if ub_.ub_r.0own \== 1 then ub_r = ub_unshare()
    ub_holder.ub_d = ub_r
    ub_called.ub_d = ub_name
    ub_is_new = \ub_seek(arg(ub_d))
    if ub_is_new then
      if \ub_by_name | ub_d < ub_depth | ub_v == ub_.0nil then signal ub_fail
    ub_name = ub_name'('ub_asked')'
  end
  do ub_d = ub_depth to 2 by -1
    if ub_d < ub_depth then do
      ub_r = ub_holder.ub_d
      ub_is_new = \ub_seek(arg(ub_d))
    end
    ub_name = ub_called.ub_d
    if \ub_replace() then signal ub_fail
  end
  return ub_v

/* Puts ub_v in the item of ub_r that has just been sought, and makes
   ub_v the changed ub_r. Says whether the item can take it. */
ub_replace:
  /* needs ub_enter ub_excise; changes; uses store entries */
  numeric digits 9
  if ub_kind \== 'string' & ub_kind \== 'binary' then do
    if ub_is_new & ub_kind == 'list' then ub_.ub_r.0kind = 'record'
    if ub_is_new then ub_ = ub_enter(ub_r, ub_asked, ub_v)
    else if ub_v == ub_.0nil then ub_ = ub_excise()
    else if ub_kind == 'list' then ub_.ub_r.ub_k = ub_v
    else ub_.ub_r.0at.ub_k = ub_v
    ub_v = ub_r
    return 1
  end
  if ub_v == ub_.0nil then ub_v = delstr(ub_s, ub_k, 1)
  else do
    ub_why = 'one character'
    if ub_kind == 'binary' then ub_why = 'a byte, 0 to 255'
    ub_why = 'item' ub_asked 'of' ub_name 'must be' ub_why', not'
    if abbrev(ub_v, ub_.0tag) then do
      if ub_.ub_v.0kind == 'binary' then ub_v = ub_.ub_v.0text
      else do
        ub_why = ub_why 'a' ub_.ub_v.0kind
        return 0
      end
    end
    ub_why = ub_why "'"ub_v"'"
    if ub_kind == 'binary' & datatype(ub_v, 'W') then do
      if ub_v < 0 | ub_v > 255 then return 0
      ub_v = d2c(trunc(ub_v), 1)
    end
    if length(ub_v) \= 1 then return 0
    ub_v = overlay(ub_v, ub_s, ub_k)
  end
  if ub_kind == 'string' then return 1
  ub_.ub_r.0text = ub_v
  ub_v = ub_r
  return 1

/* Deletes the item that list, record or table ub_r keeps at ub_k. */
ub_excise:
  /* needs ub_arrange; changes; uses store keys entries */
  numeric digits 9
  if ub_kind == 'list' then do
    do ub_n = ub_k + 1 to ub_.ub_r.0size
      ub_.ub_r.ub_k = ub_.ub_r.ub_n
      ub_k = ub_n
    end
    ub_.ub_r.ub_k = ub_.0nil
    ub_.ub_r.0size = ub_.ub_r.0size - 1
    return ''
  end
  ub_n = ub_.ub_r.0slot.ub_k
  ub_.ub_r.0key.ub_n = ub_.0nil
  ub_.ub_r.0slot.ub_k = ub_.0nil
  ub_.ub_r.0at.ub_k = ub_.0nil
  if ub_n <= ub_.ub_r.0mark then ub_.ub_r.0passed = ub_.ub_r.0passed - 1
  ub_.ub_r.0count = ub_.ub_r.0count - 1
  if ub_.ub_r.0keys > 2 * ub_.ub_r.0count then ub_ = ub_arrange()
  return ''
