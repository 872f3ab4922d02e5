/* A node with keys also has ub_.r.0gone, which counts the entries that
   were removed and still take up a number. The text of a Directory or
   a Table is the size that it was made with, if any. */

/* Makes an empty map of the class whose key is arg(1). */
ub_new_map:
  /* needs ub_new; changes; uses store keys entries */
  ub_r = ub_new(arg(1))
  ub_.ub_r.0keys = 0
  ub_.ub_r.0gone = 0
  return ub_r

/* Makes a map of the class arg(1), of size arg(2). The arguments of a
   subclass are for its INIT. */
ub_map_new:
  /* needs ub_make ub_is_whole ub_raise; gives instance; changes; uses store entries ancestry instances */
  parse arg ub_r
  ub_k = ub_.ub_r.0makes
  ub_r = ub_make(ub_k)
  ub_.ub_r.0keys = 0
  ub_.ub_r.0gone = 0
  if arg() == 1 then return ub_r
  if ub_.0parent.ub_k \== 'OBJECT' then return ub_r
  if \ub_is_whole(arg(2), 0, 93.923, 'a size') then signal ub_raise
  ub_.ub_r.0text = arg(2)
  return ub_r

/* Sets the entry of node arg(1) for the key arg(2) to arg(3). */
ub_map_enter:
  /* gives none; keeps; changes; uses store entries; quick node entry value */
  numeric digits 9
  parse arg ub_map, ub_key, ub_.ub_map.0at.ub_key
  if ub_.ub_map.0slot.ub_key \== ub_.0nil then return ub_.0none
  if ub_.ub_map.0keys == ub_.0nil then
    parse value 0 0 with ub_.ub_map.0keys ub_.ub_map.0gone
  ub_slot = ub_.ub_map.0keys + 1
  ub_.ub_map.0keys = ub_slot
  ub_.ub_map.0key.ub_slot = ub_key
  ub_.ub_map.0slot.ub_key = ub_slot
  return ub_.0none

/* Sets the entry of the map arg(1) for the key arg(3) to arg(2). */
ub_map_put:
  /* gives none; keeps; uses store keys entries; quick node value entry */
  numeric digits 9
  parse arg ub_r, ub_v, ub_k
  ub_.ub_r.0at.ub_k = ub_v
  if ub_.ub_r.0slot.ub_k \== ub_.0nil then return ub_.0none
  ub_n = ub_.ub_r.0keys + 1
  ub_.ub_r.0keys = ub_n
  ub_.ub_r.0key.ub_n = ub_k
  ub_.ub_r.0slot.ub_k = ub_n
  return ub_.0none

/* Sets the entry of the map arg(1) for the key arg(3) to arg(2). This
   program never asks which keys a map has, so they are not listed. */
ub_map_set:
  /* gives none; keeps; uses store entries; quick node value entry */
  parse arg ub_r, ub_v, ub_k
  ub_.ub_r.0at.ub_k = ub_v
  return ub_.0none

/* The entry of the map arg(1) for the key arg(2), or nil. */
ub_map_item:
  /* gives item text nil; uses store entries; takes 1; quick node entry */
  parse arg ub_r, ub_k
  return ub_.ub_r.0at.ub_k

/* Whether there is such an entry. */
ub_map_has:
  /* uses store keys entries; takes 1 */
  parse arg ub_r, ub_k
  return ub_.ub_r.0slot.ub_k \== ub_.0nil

/* Removes such an entry and gives it, or nil. */
ub_map_take:
  /* gives item text nil; changes; uses store keys entries; takes 1 */
  numeric digits 9
  parse arg ub_r, ub_k
  ub_v = ub_.ub_r.0at.ub_k
  ub_n = ub_.ub_r.0slot.ub_k
  if ub_n == ub_.0nil then return ub_v
  ub_.ub_r.0at.ub_k = ub_.0nil
  ub_.ub_r.0slot.ub_k = ub_.0nil
  ub_.ub_r.0key.ub_n = ub_.0nil
  ub_.ub_r.0gone = ub_.ub_r.0gone + 1
  if 2 * ub_.ub_r.0gone < ub_.ub_r.0keys + 16 then return ub_v
  ub_j = 0
  do ub_n = 1 to ub_.ub_r.0keys
    ub_k = ub_.ub_r.0key.ub_n
    if ub_.ub_r.0slot.ub_k \== ub_n then iterate
    ub_j = ub_j + 1
    ub_.ub_r.0key.ub_j = ub_k
    ub_.ub_r.0slot.ub_k = ub_j
  end
  ub_.ub_r.0keys = ub_j
  ub_.ub_r.0gone = 0
  return ub_v

/* Removes every entry of node arg(1). */
ub_map_empty:
  /* gives first; changes; uses store keys entries; takes 0 */
  numeric digits 9
  parse arg ub_r
  if ub_.ub_r.0keys == ub_.0nil then return ub_r
  do ub_n = 1 to ub_.ub_r.0keys
    ub_k = ub_.ub_r.0key.ub_n
    ub_.ub_r.0at.ub_k = ub_.0nil
    ub_.ub_r.0slot.ub_k = ub_.0nil
  end
  ub_.ub_r.0keys = 0
  ub_.ub_r.0gone = 0
  return ub_r

/* How many entries the map arg(1) has. */
ub_map_count:
  /* uses store keys entries; takes 0 */
  numeric digits 9
  parse arg ub_r
  return ub_.ub_r.0keys - ub_.ub_r.0gone

/* The entry of the Directory arg(1) for the string arg(2), or nil. */
ub_directory_at:
  /* needs ub_directory_refuses; named; gives item text nil; uses store entries; quick node entry */
  parse arg ub_r, ub_k
  ub_v = ub_.ub_r.0at.ub_k
  if ub_v \== ub_.0nil & arg() == 2 then return ub_v
  ub_n = 1
  if arg() \== 2 | abbrev(ub_k, ub_.0tag) then
    signal ub_directory_refuses
  return ub_v

/* Whether there is such an entry. */
ub_directory_has:
  /* needs ub_directory_refuses; named; uses store keys entries */
  parse arg ub_r, ub_k
  if arg() == 2 & \abbrev(ub_k, ub_.0tag) then
    return ub_.ub_r.0slot.ub_k \== ub_.0nil
  ub_n = 1
  signal ub_directory_refuses

/* Sets the entry of the Directory arg(1) for arg(3) to arg(2). */
ub_directory_put:
  /* needs ub_directory_refuses; named; gives none; keeps; changes; uses store entries; quick node value entry */
  numeric digits 9
  parse arg ub_r, ub_v, ub_k
  ub_n = 2
  if arg() \== 3 then signal ub_directory_refuses
  if ub_.ub_r.0slot.ub_k == ub_.0nil then do
    if abbrev(ub_k, ub_.0tag) then signal ub_directory_refuses
    ub_n = ub_.ub_r.0keys + 1
    ub_.ub_r.0keys = ub_n
    ub_.ub_r.0key.ub_n = ub_k
    ub_.ub_r.0slot.ub_k = ub_n
  end
  ub_.ub_r.0at.ub_k = ub_v
  return ub_.0none

/* Fails for a method that takes ub_n arguments, the last a string.
   Signalled, so that arg() counts them and the receiver. */
ub_directory_refuses:
  /* needs ub_raise */
  numeric digits 9
  ub_code = word('88.901 88.909 93.902', 2 + sign(arg() - 1 - ub_n))
  ub_why = 'a directory takes one index, which must be a string'
  signal ub_raise

/* An Array of the keys of the map arg(1), in the order they came in. */
ub_map_keys:
  /* needs ub_new; gives Array; changes; uses store keys entries */
  numeric digits 9
  parse arg ub_r
  ub_to = ub_new('ARRAY')
  ub_many = 0
  do ub_n = 1 to ub_.ub_r.0keys
    ub_k = ub_.ub_r.0key.ub_n
    if ub_.ub_r.0slot.ub_k \== ub_n then iterate
    ub_many = ub_many + 1
    ub_.ub_to.ub_many = ub_k
  end
  ub_.ub_to.0size = ub_many
  return ub_to

/* The same, but up to 1000 are in the order that ooRexx has them in. */
ub_map_indexes:
  /* needs ub_map_keys ub_map_order; gives Array; changes; uses keys; takes 0 */
  ub_to = ub_map_keys(arg(1))
  if ub_many > 1 & ub_many <= 1000 then ub_ = ub_map_order()
  return ub_to

/* Puts the ub_many keys in the Array ub_to in the order of a hash
   table, which grows when as many keys collide as it has buckets. */
ub_map_order:
  /* needs ub_text_hash; changes; uses store */
  numeric digits 15
  ub_slots = 17
  if ub_.ub_r.0text \== ub_.0nil then
    ub_slots = max(17, min(ub_.ub_r.0text, 99999) % 2 * 2 + 1)
  ub_todo = ''
  do ub_n = 1 to ub_many
    ub_held.ub_n = ub_.ub_to.ub_n
    ub_code.ub_n = ub_text_hash(ub_held.ub_n)
    ub_todo = ub_todo ub_n
  end
  do until ub_rest = ''
    ub_chain. = ''
    ub_rest = ub_todo
    ub_spilt = 0
    do while ub_rest \= '' & ub_spilt < ub_slots
      parse var ub_rest ub_n ub_rest
      parse var ub_code.ub_n ub_high ub_low
      ub_d = (ub_high // ub_slots * 4294967296 + ub_low) // ub_slots
      if ub_chain.ub_d \== '' then ub_spilt = ub_spilt + 1
      ub_chain.ub_d = ub_chain.ub_d ub_n
    end
    ub_todo = ''
    do ub_d = 0 for ub_slots
      ub_todo = ub_todo || ub_chain.ub_d
    end
    ub_todo = ub_todo ub_rest
    ub_slots = 4 * ub_slots + 1
  end
  do ub_n = 1 to ub_many
    parse var ub_todo ub_k ub_todo
    ub_.ub_to.ub_n = ub_held.ub_k
  end
  return ''

/* Replaces each key in the Array arg(2) by its entry in map arg(1). */
ub_map_values:
  /* gives Array; changes; uses store entries */
  numeric digits 9
  parse arg ub_r, ub_to
  do ub_n = 1 to ub_.ub_to.0size
    ub_k = ub_.ub_to.ub_n
    ub_.ub_to.ub_n = ub_.ub_r.0at.ub_k
  end
  return ub_to
