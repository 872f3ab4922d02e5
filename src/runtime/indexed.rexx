/* NetRexx's indexed strings. A string that may be given sub-values is
   a node of class INDEXED: its 0text is the string, and its entries
   are the keys that exist. A plain string can be read like one.
   A missing sub-value that may be given sub-values in turn is kept as
   a stand-in. The stand-ins are the entries of the node's item 0. */

/* arg(1), as a node if it is a plain string. */
ub_indexed:
  /* needs ub_new; gives first Indexed; changes; restores; uses store keys entries */
  if abbrev(arg(1), ub_.0tag) then return arg(1)
  ub_caller = sigl
  ub_node = ub_new('INDEXED')
  ub_.ub_node.0text = arg(1)
  ub_.ub_node.0keys = 0
  ub_.ub_node.0holes = 0
  sigl = ub_caller
  return ub_node

/* The text of the string arg(1), be it a node or plain. */
ub_plain:
  /* uses store */
  parse arg ub_r
  if abbrev(ub_r, ub_.0tag) then return ub_.ub_r.0text
  return ub_r

/* The text of the sub-value of arg(1) with key arg(2), or if there is
   none, that of arg(1). No sub-value may have a node. */
ub_sub:
  /* uses store entries; quick node entry */
  parse arg ub_r, ub_k
  if ub_.ub_r.0at.ub_k \== ub_.0nil then return ub_.ub_r.0at.ub_k
  if abbrev(ub_r, ub_.0tag) then return ub_.ub_r.0text
  return ub_r

/* The same, where a sub-value may have a node. */
ub_sub_text:
  /* uses store entries */
  parse arg ub_r, ub_k
  ub_v = ub_.ub_r.0at.ub_k
  if ub_v == ub_.0nil then ub_v = ub_r
  if abbrev(ub_v, ub_.0tag) then return ub_.ub_v.0text
  return ub_v

/* That sub-value itself, to be looked at before anything changes. */
ub_peek:
  /* gives item Indexed; uses store entries; quick node entry */
  parse arg ub_r, ub_k
  if \abbrev(ub_r, ub_.0tag) then return ub_r
  if ub_.ub_r.0at.ub_k \== ub_.0nil then return ub_.ub_r.0at.ub_k
  ub_node = ub_.ub_r.0
  if ub_.ub_node.0at.ub_k \== ub_.0nil then return ub_.ub_node.0at.ub_k
  return ub_.ub_r.0text

/* That sub-value itself. A missing one gets a stand-in, which can
   have sub-values though its key does not exist. */
ub_branch:
  /* needs ub_indexed; gives item Indexed; changes; uses store keys entries; quick node entry; restores */
  parse arg ub_r, ub_k
  if \abbrev(ub_r, ub_.0tag) then return ub_r
  if ub_.ub_r.0at.ub_k \== ub_.0nil then return ub_.ub_r.0at.ub_k
  numeric digits 9
  ub_origin = sigl
  ub_v = ub_.ub_r.0text
  if ub_.ub_r.0 == ub_.0nil then ub_.ub_r.0 = ub_indexed('')
  ub_r = ub_.ub_r.0
  if ub_.ub_r.0slot.ub_k == ub_.0nil then do
    ub_n = ub_.ub_r.0keys + 1
    ub_.ub_r.0keys = ub_n
    ub_.ub_r.0key.ub_n = ub_k
    ub_.ub_r.0slot.ub_k = ub_n
  end
  if ub_.ub_r.0at.ub_k == ub_.0nil then
    ub_.ub_r.0at.ub_k = ub_indexed(ub_v)
  sigl = ub_origin
  return ub_.ub_r.0at.ub_k

/* Sets the sub-value of arg(1) with key arg(2) to the string arg(3). */
ub_set_sub:
  /* needs ub_no_node; keeps; uses store keys sigl entries; quick node entry value */
  numeric digits 9
  parse arg ub_r, ub_k, ub_v
  if ub_.ub_r.0at.ub_k == ub_.0nil then do
    ub_line = sigl
    if ub_.ub_r.0keys == ub_.0nil then signal ub_no_node
    ub_n = ub_.ub_r.0keys + 1
    ub_.ub_r.0keys = ub_n
    ub_.ub_r.0key.ub_n = ub_k
    ub_.ub_r.0slot.ub_k = ub_n
  end
  ub_.ub_r.0at.ub_k = ub_v
  return ''

/* The same for any value. Null drops the key, and the key's own
   stand-in makes it missing again. */
ub_set_branch:
  /* needs ub_drop_sub ub_no_node ub_set_sub ub_unlist_sub; keeps; uses store keys sigl entries */
  parse arg ub_r, ub_k, ub_v
  ub_line = sigl
  if ub_v == ub_.0nil then signal ub_drop_sub
  if ub_.ub_r.0keys == ub_.0nil then signal ub_no_node
  ub_node = ub_.ub_r.0
  if ub_v == ub_.ub_node.0at.ub_k then signal ub_unlist_sub
  signal ub_set_sub

/* Reports that key ub_k is assigned in a variable that never was. */
ub_no_node:
  /* needs ub_fail */
  ub_why = ub_r 'has no value, and cannot be given the sub-value' ub_k
  signal ub_fail

/* Drops the sub-value of arg(1) with key arg(2), and its stand-in. */
ub_drop_sub:
  /* needs ub_unlist_sub; changes; uses store entries */
  parse arg ub_r, ub_k
  ub_node = ub_.ub_r.0
  if ub_.ub_node.0at.ub_k \== ub_.0nil then ub_.ub_node.0at.ub_k = ub_.0nil
  signal ub_unlist_sub

/* Removes key ub_k from node ub_r. Once half of its list of keys is
   holes, the list is closed up. */
ub_unlist_sub:
  /* changes; uses store keys entries */
  if ub_.ub_r.0at.ub_k == ub_.0nil then return ''
  numeric digits 9
  ub_n = ub_.ub_r.0slot.ub_k
  ub_.ub_r.0key.ub_n = ub_.0nil
  ub_.ub_r.0slot.ub_k = ub_.0nil
  ub_.ub_r.0at.ub_k = ub_.0nil
  ub_.ub_r.0holes = ub_.ub_r.0holes + 1
  if 2 * ub_.ub_r.0holes <= ub_.ub_r.0keys then return ''
  ub_last = 0
  do ub_n = 1 to ub_.ub_r.0keys
    ub_k = ub_.ub_r.0key.ub_n
    if ub_k == ub_.0nil then iterate
    ub_last = ub_last + 1
    ub_.ub_r.0key.ub_last = ub_k
    ub_.ub_r.0slot.ub_k = ub_last
  end
  ub_.ub_r.0keys = ub_last
  ub_.ub_r.0holes = 0
  return ''

/* Whether arg(1) has a sub-value with key arg(2). */
ub_has_sub:
  /* uses store entries */
  parse arg ub_r, ub_k
  return ub_.ub_r.0at.ub_k \== ub_.0nil

/* The keys that arg(1) has now, oldest first: a node that has their
   number as its 0size, and key n as its 0key.n. */
ub_sub_keys:
  /* needs ub_new; gives Keys; changes; uses store keys entries */
  numeric digits 9
  parse arg ub_r
  ub_node = ub_new('KEYS')
  if ub_.ub_r.0keys == ub_.0nil then return ub_node
  ub_last = 0
  do ub_n = 1 to ub_.ub_r.0keys
    if ub_.ub_r.0key.ub_n == ub_.0nil then iterate
    ub_last = ub_last + 1
    ub_.ub_node.0key.ub_last = ub_.ub_r.0key.ub_n
  end
  ub_.ub_node.0size = ub_last
  return ub_node

/* arg(1), which must not be null in the reference arg(2). */
ub_not_null:
  /* needs ub_fail; gives first; uses store sigl */
  if arg(1) \== ub_.0nil then return arg(1)
  ub_line = sigl
  ub_why = 'null is indexed in' arg(2)
  signal ub_fail

/* arg(1), which is called arg(2) and must not be an array. */
ub_not_array:
  /* needs ub_fail; gives first; uses store sigl classes */
  parse arg ub_r
  if ub_.ub_r.0class \== 'FIXED' then return ub_r
  ub_line = sigl
  ub_why = arg(2) 'is an array, and has no keys'
  signal ub_fail

/* arg(1) as a string. Null has no text, and of the arrays only one of
   characters has. */
ub_text_of:
  /* needs ub_fail; uses store sigl classes */
  parse arg ub_r
  if \abbrev(ub_r, ub_.0tag) then return ub_r
  if ub_.ub_r.0class == 'INDEXED' then return ub_.ub_r.0text
  ub_line = sigl
  ub_why = 'null is used as a string'
  ub_java = 'NullPointerException' /* with exceptions */
  if ub_r == ub_.0nil then signal ub_fail
  ub_why = 'an array is used as a string'
  if ub_.ub_r.0type \== 'char' then signal ub_fail
  numeric digits 9
  ub_v = ''
  do ub_k = 0 for ub_.ub_r.0size
    ub_v = ub_v || ub_.ub_r.ub_k
  end
  return ub_v

/* Item or sub-value arg(2) of arg(1), which is called arg(3), and may
   be an array or a string. */
ub_at_index:
  /* needs ub_bad_index ub_branch ub_in_range; gives item nil Fixed Indexed; changes; restores; uses store sigl classes */
  parse arg ub_r, ub_k, ub_name
  ub_line = sigl
  if ub_.ub_r.0class == 'FIXED' | ub_r == ub_.0nil then do
    if \ub_in_range() then signal ub_bad_index
    ub_v = ub_.ub_r.ub_k
  end
  else ub_v = ub_branch(ub_r, ub_k)
  sigl = ub_line
  return ub_v

/* Sets item or sub-value arg(2) of arg(1), called arg(4), to arg(3). */
ub_set_index:
  /* needs ub_set_branch ub_set_checked; keeps; uses store sigl classes */
  parse arg ub_r, ub_k, ub_v, ub_name
  ub_line = sigl
  if ub_.ub_r.0class == 'INDEXED' then signal ub_set_branch
  signal ub_set_checked

/* The length of arg(1), called arg(2): an array or a string. */
ub_length_of:
  /* needs ub_fail; uses store sigl classes */
  parse arg ub_r
  if \abbrev(ub_r, ub_.0tag) then return length(ub_r)
  if ub_.ub_r.0class == 'FIXED' then return ub_.ub_r.0size
  if ub_r \== ub_.0nil then return length(ub_.ub_r.0text)
  ub_line = sigl
  ub_why = arg(2) 'is null, and has no length'
  signal ub_fail
