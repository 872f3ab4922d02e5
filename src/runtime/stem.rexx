/* A Stem's item 0 is its name, and its text is its default, or none.
   A tail that was dropped keeps its number, with a minus sign. */

/* Makes a Stem that is named arg(1). */
ub_stem_new:
  /* needs ub_make; gives Stem; changes; uses store keys entries */
  ub_r = ub_make('STEM')
  parse value 0 0 with ub_.ub_r.0keys ub_.ub_r.0gone
  ub_.ub_r.0 = arg(1)
  ub_.ub_r.0text = ub_.0none
  return ub_r

/* Makes a Stem of the class arg(1) that is named arg(2). */
ub_stem_instance:
  /* needs ub_make; gives instance; changes; uses store keys entries instances */
  parse arg ub_r
  ub_r = ub_make(ub_.ub_r.0makes)
  parse value 0 0 with ub_.ub_r.0keys ub_.ub_r.0gone
  ub_.ub_r.0 = arg(2)
  ub_.ub_r.0text = ub_.0none
  return ub_r

/* What the stem variable arg(1) is once arg(2) is assigned to it. */
ub_stem_assigned:
  /* needs ub_stem_new; gives Stem; keeps; changes; uses store classes */
  parse arg , ub_v
  if abbrev(ub_v, ub_.0tag) then
    if ub_.ub_v.0class == 'STEM' then return ub_v
  ub_r = ub_stem_new(arg(1))
  ub_.ub_r.0text = ub_v
  return ub_r

/* The compound of the Stem arg(1) whose tail follows. Without a tail,
   the value of the Stem itself. */
ub_stem_at:
  /* needs ub_stem_refuses; named; gives item text nil; uses store keys entries */
  numeric digits 9
  parse arg ub_r, ub_k
  if arg() \== 2 then do
    do ub_n = 3 to arg()
      ub_k = ub_k'.'arg(ub_n)
    end
    if arg() = 1 then do
      if ub_.ub_r.0text == ub_.0none then return ub_.ub_r.0
      return ub_.ub_r.0text
    end
  end
  ub_v = ub_.ub_r.0at.ub_k
  if ub_v \== ub_.0nil then return ub_v
  if pos(ub_.0tag, ub_k) > 0 then signal ub_stem_refuses
  ub_n = ub_.ub_r.0slot.ub_k
  if ub_n \== ub_.0nil then do
    if ub_n > 0 then return ub_v
  end
  else if ub_.ub_r.0text \== ub_.0none then return ub_.ub_r.0text
  return ub_.ub_r.0 || ub_k

/* Sets such a compound to arg(2). Without a tail, sets the default. */
ub_stem_put:
  /* needs ub_map_empty ub_stem_refuses; named; gives none; keeps; changes; uses store keys entries */
  numeric digits 9
  parse arg ub_r, ub_v, ub_k
  if arg() \== 3 then do
    do ub_n = 4 to arg()
      ub_k = ub_k'.'arg(ub_n)
    end
    if arg() < 3 then do
      ub_ = ub_map_empty(ub_r)
      ub_.ub_r.0text = ub_v
      return ub_.0none
    end
  end
  ub_n = ub_.ub_r.0slot.ub_k
  if ub_n == ub_.0nil then do
    if pos(ub_.0tag, ub_k) > 0 then signal ub_stem_refuses
    ub_n = ub_.ub_r.0keys + 1
    ub_.ub_r.0keys = ub_n
    ub_.ub_r.0key.ub_n = ub_k
    ub_.ub_r.0slot.ub_k = ub_n
  end
  else if ub_n < 0 then do
    ub_.ub_r.0slot.ub_k = -ub_n
    ub_.ub_r.0gone = ub_.ub_r.0gone - 1
  end
  ub_.ub_r.0at.ub_k = ub_v
  return ub_.0none

/* Fails for a tail that is an object. */
ub_stem_refuses:
  /* needs ub_raise */
  ub_code = 93.938
  ub_why = 'a tail must be a string here; send the object ~string first'
  signal ub_raise

/* Whether such a compound has a value, be it the default. */
ub_stem_has:
  /* uses store keys entries */
  numeric digits 9
  parse arg ub_r, ub_k
  do ub_n = 3 to arg()
    ub_k = ub_k'.'arg(ub_n)
  end
  if arg() = 1 | ub_.ub_r.0slot.ub_k == ub_.0nil then
    return ub_.ub_r.0text \== ub_.0none
  return ub_.ub_r.0slot.ub_k > 0

/* Whether such a compound has a value of its own. */
ub_stem_lists:
  /* uses store keys entries */
  numeric digits 9
  parse arg ub_r, ub_k
  do ub_n = 3 to arg()
    ub_k = ub_k'.'arg(ub_n)
  end
  if arg() = 1 then return 1
  if ub_.ub_r.0slot.ub_k == ub_.0nil then return 0
  return ub_.ub_r.0slot.ub_k > 0

/* Drops such a compound, which then has not even the default. */
ub_stem_drop:
  /* needs ub_map_enter; changes; uses store keys entries */
  numeric digits 9
  parse arg ub_r, ub_k
  do ub_n = 3 to arg()
    ub_k = ub_k'.'arg(ub_n)
  end
  ub_ = ub_map_enter(ub_r, ub_k, ub_.0nil)
  if ub_.ub_r.0slot.ub_k < 0 then return ''
  ub_.ub_r.0slot.ub_k = -ub_.ub_r.0slot.ub_k
  ub_.ub_r.0gone = ub_.ub_r.0gone + 1
  return ''

/* Drops such a compound if it has a value of its own, and gives that,
   or else nil. Without a tail, the default becomes the name. */
ub_stem_take:
  /* needs ub_stem_lists ub_stem_drop; gives item text nil; changes; uses store entries */
  numeric digits 9
  parse arg ub_r, ub_k
  do ub_n = 3 to arg()
    ub_k = ub_k'.'arg(ub_n)
  end
  if arg() = 1 then do
    ub_v = ub_.ub_r.0text
    if ub_v == ub_.0none then return ub_.ub_r.0
    ub_.ub_r.0text = ub_.ub_r.0
    return ub_v
  end
  ub_v = ub_.ub_r.0at.ub_k
  if ub_stem_lists(ub_r, ub_k) then ub_ = ub_stem_drop(ub_r, ub_k)
  return ub_v

/* Drops the compounds of the classic stem that is named arg(1), and
   keeps its default. */
ub_stem_clear:
  /* changes */
  parse arg ub_name
  ub_v = value(ub_name)
  if ub_v \== ub_name then return value(ub_name, ub_v)
  drop (ub_name)
  return ''

/* Makes the classic stem that is named arg(2) like the Stem arg(1).
   Its 0lent counts the commands that have yet to give it back. */
ub_stem_out:
  /* changes; uses store keys entries */
  numeric digits 9
  parse arg ub_r, ub_name
  if ub_.ub_r.0lent == ub_.0nil then ub_.ub_r.0lent = 0
  ub_.ub_r.0lent = ub_.ub_r.0lent + 1
  drop (ub_name)
  if ub_.ub_r.0text \== ub_.0none then
    ub_ = value(ub_name, ub_.ub_r.0text)
  do ub_n = 1 to ub_.ub_r.0keys
    parse var ub_.ub_r.0key.ub_n ub_k
    if ub_.ub_r.0slot.ub_k > 0 then
      ub_ = value(ub_name'UB_K', ub_.ub_r.0at.ub_k)
  end
  return ''

/* Gives the Stem arg(1) what a command has changed in that stem: the
   tails that it had, and those from 0 to the count in tail 0. A trap's
   handler may have done so already. */
ub_stem_in:
  /* needs ub_stem_fetch; changes; uses store keys entries */
  numeric digits 9
  parse arg ub_r, ub_name
  if ub_.ub_r.0lent == ub_.0nil | ub_.ub_r.0lent == 0 then return ''
  ub_.ub_r.0lent = ub_.ub_r.0lent - 1
  do ub_j = 1 to ub_.ub_r.0keys
    ub_ = ub_stem_fetch(ub_.ub_r.0key.ub_j)
  end
  if \ub_stem_fetch(0) then return ''
  ub_many = value(ub_name'0')
  if datatype(ub_many, 'W') then do ub_j = 1 to ub_many
    ub_ = ub_stem_fetch(ub_j)
  end
  return ''

/* Copies that stem's tail arg(1), and says whether it is assigned. */
ub_stem_fetch:
  /* needs ub_map_enter; changes; uses store keys entries */
  numeric digits 9
  parse arg ub_k
  if symbol(ub_name'UB_K') \== 'VAR' then return 0
  ub_v = value(ub_name'UB_K')
  ub_n = ub_.ub_r.0slot.ub_k
  if ub_n == ub_.0nil then do
    if ub_v == ub_.ub_r.0text then return 1
  end
  else if ub_n < 0 then do
    if ub_v == ub_.ub_r.0text then return 1
    ub_.ub_r.0slot.ub_k = -ub_n
    ub_.ub_r.0gone = ub_.ub_r.0gone - 1
  end
  ub_ = ub_map_enter(ub_r, ub_k, ub_v)
  return 1

/* An Array of the tails of the Stem arg(1). Up to 1000 are in the order
   of ooRexx, which lists a tree of them, each after its branches. */
ub_stem_indexes:
  /* needs ub_new ub_stem_tree; gives Array; changes; uses store keys entries; takes 0 */
  numeric digits 9
  parse arg ub_r
  ub_to = ub_new('ARRAY')
  ub_many = ub_.ub_r.0keys - ub_.ub_r.0gone
  ub_.ub_to.0size = ub_many
  ub_n = ub_.ub_r.0keys
  ub_treed = ub_n <= 1000
  if ub_treed then ub_todo = ub_stem_tree()
  do while ub_many > 0
    if ub_treed then do
      parse var ub_todo ub_n ub_todo
      if ub_n = 0 then iterate
      ub_todo = ub_twig.1.ub_n ub_twig.0.ub_n ub_todo
    end
    ub_k = ub_.ub_r.0key.ub_n
    ub_n = ub_n - 1
    if ub_.ub_r.0slot.ub_k < 0 then iterate
    ub_.ub_to.ub_many = ub_k
    ub_many = ub_many - 1
  end
  return ub_to

/* Builds that tree for the Stem ub_r, and gives its root. Shorter tails
   come first, and a branch that gets two deeper than its twin rises. */
ub_stem_tree:
  /* uses store keys entries */
  numeric digits 9
  ub_twig. = 0
  ub_depth. = 0
  ub_root = 0
  do ub_n = 1 to ub_.ub_r.0keys
    ub_k = ub_.ub_r.0key.ub_n
    ub_held.ub_n = right(length(ub_k), 9, 0) || ub_k
    ub_path = ''
    do while ub_root > 0
      ub_side = ub_held.ub_n >> ub_held.ub_root
      ub_path = ub_root ub_side ub_path
      ub_root = ub_twig.ub_side.ub_root
    end
    ub_root = ub_n
    do ub_d = 1 while ub_path \= ''
      parse var ub_path ub_j ub_side ub_path
      ub_twin = 1 - ub_side
      if ub_d > ub_depth.ub_twin.ub_j + 1 then do
        ub_twig.ub_side.ub_j = ub_twig.ub_twin.ub_root
        ub_depth.ub_side.ub_j = ub_depth.ub_twin.ub_root
        ub_twig.ub_twin.ub_root = ub_j
        ub_depth.ub_twin.ub_root = ub_depth.ub_twin.ub_root + 1
        ub_d = ub_depth.ub_side.ub_root
      end
      else do
        ub_twig.ub_side.ub_j = ub_root
        ub_depth.ub_side.ub_j = ub_d
        ub_root = ub_j
      end
    end
  end
  return ub_root
