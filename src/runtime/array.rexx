/* An Array that has never had a gap has nil for its text. Any other
   has there how many gaps it has, its last index with an item, and
   perhaps an index below which it has none. It also has an entry for
   each index whose item is .nil. An Array of several dimensions has no
   numbered items: its cells are entries such as '2.3', and its text is
   0, its size, and the size of each dimension.
   An Array that is empty but must keep one dimension has '0 0 0'. */

/* Makes an Array of the class arg(1), with the sizes that follow. */
ub_array_new:
  /* needs ub_make; needs with gaps ub_is_whole ub_raise; gives instance; changes; uses store instances */
  numeric digits 9
  parse arg ub_r, ub_from
  ub_r = ub_make(ub_.ub_r.0makes)
  if arg() > 2 | ub_.ub_from.0class == 'ARRAY' then do /* with grids */
    ub_many = arg() - 1
    ub_listed = ub_many = 1
    if ub_listed then ub_many = ub_.ub_from.0size
    ub_last = 1
    ub_sizes = ''
    do ub_n = 1 to ub_many
      if ub_listed then ub_v = ub_.ub_from.ub_n
      else ub_v = arg(ub_n + 1)
      if \ub_is_whole(ub_v, 0, 93.906, 'a size') then signal ub_raise
      ub_last = ub_last * (ub_v % 1)
      ub_sizes = ub_sizes ub_v % 1
    end
    ub_from = ub_last
    if ub_many > 1 then ub_.ub_r.0text = 0 ub_last || ub_sizes
    if ub_many > 1 then return ub_r
  end
  if arg() > 1 then do /* with gaps */
    if \ub_is_whole(ub_from, 0, 93.906, 'a size') then signal ub_raise
    ub_.ub_r.0size = ub_from % 1
    ub_.ub_r.0text = ub_from % 1 0
    if ub_from = 0 then ub_.ub_r.0text = '0 0 0'
  end
  return ub_r

/* Makes an Array of the class arg(1), with the items that follow. */
ub_array_with:
  /* needs ub_make ub_array_fill_in; gives instance; keeps; changes; uses store instances */
  parse arg ub_r
  ub_r = ub_make(ub_.ub_r.0makes)
  if arg() = 1 then ub_.ub_r.0text = '0 0 0' /* with gaps */
  ub_from = 2
  ub_k = 0
  signal ub_array_fill_in

/* Makes an Array of its arguments. None may be left out. */
ub_array:
  /* needs ub_new; gives Array; keeps; changes; uses store */
  numeric digits 9
  ub_r = ub_new('ARRAY')
  do ub_k = 1 to arg()
    ub_.ub_r.ub_k = arg(ub_k)
  end
  ub_.ub_r.0size = ub_k - 1
  return ub_r

/* Makes an Array of its arguments, with a gap for each left out. */
ub_array_of:
  /* needs ub_new ub_array_fill_in; gives Array; keeps; changes */
  ub_r = ub_new('ARRAY')
  ub_from = 1
  ub_k = 0
  signal ub_array_fill_in

/* Gives the Array arg(1) further items, from index arg(2) + 1 on. */
ub_array_more:
  /* needs ub_array_fill_in; gives first; keeps; changes */
  parse arg ub_r, ub_k
  ub_from = 3
  signal ub_array_fill_in

/* Puts the arguments from number ub_from on in the Array ub_r, after
   index ub_k. Signalled, so that they are its own. */
ub_array_fill_in:
  /* needs ub_array_store; changes */
  numeric digits 9
  do ub_from = ub_from to arg()
    ub_k = ub_k + 1
    ub_v = arg(ub_from)
    if arg(ub_from, 'E') then ub_ = ub_array_store()
  end
  return ub_r

/* Makes an Array of those arguments after the first for which the
   mask arg(1) has a 1. */
ub_gather:
  /* needs ub_new ub_array_store; gives Array; keeps; changes */
  numeric digits 9
  ub_r = ub_new('ARRAY')
  do ub_k = 1 to length(arg(1))
    ub_v = arg(ub_k + 1)
    if substr(arg(1), ub_k, 1) then ub_ = ub_array_store()
  end
  return ub_r

/* Such a mask for the Array arg(1). */
ub_shape:
  /* needs ub_array_state ub_array_holds */
  numeric digits 9
  ub_ = ub_array_state(arg(1))
  ub_mask = ''
  do ub_n = 1 to ub_last
    ub_mask = ub_mask || ub_array_holds(ub_n)
  end
  return ub_mask

/* Sets ub_r to the Array arg(1), and ub_gaps, ub_last and ub_sizes to
   the parts of its text. Says whether it has several dimensions. */
ub_array_state:
  /* uses store */
  parse arg ub_r
  ub_sizes = ub_.ub_r.0text
  if ub_sizes == ub_.0nil then ub_sizes = 0 ub_.ub_r.0size
  parse var ub_sizes ub_gaps ub_last ub_sizes
  return words(ub_sizes) > 1

/* Whether place arg(1) of that Array has an item. Sets ub_k to its
   index and ub_v to the item. The first dimension varies fastest. */
ub_array_holds:
  /* uses store entries */
  numeric digits 9
  parse arg ub_k
  if words(ub_sizes) > 1 then do /* with grids */
    ub_rest = ub_k - 1
    ub_k = ''
    do ub_d = 1 to words(ub_sizes)
      ub_k = ub_k'.' || ub_rest // word(ub_sizes, ub_d) + 1
      ub_rest = ub_rest % word(ub_sizes, ub_d)
    end
    ub_k = substr(ub_k, 2)
    ub_v = ub_.ub_r.0at.ub_k
    return ub_.ub_r.0slot.ub_k \== ub_.0nil
  end
  ub_v = ub_.ub_r.ub_k
  if ub_v \== ub_.0nil then return 1
  if ub_gaps = 0 then return ub_k <= ub_last
  return ub_.ub_r.0at.ub_k \== ub_.0nil

/* Whether ub_given.1 to ub_given.n, where n is arg(1), can index the
   Array ub_r. If so ub_k is that index, written plainly. One Array
   stands for its items. */
ub_array_accepts:
  /* needs ub_array_state ub_is_whole; uses store classes */
  numeric digits 9
  parse arg ub_many
  ub_code = 93.907 + 0.017 * ub_array_state(ub_r)
  if ub_many = 1 then do
    ub_k = ub_given.1
    if ub_.ub_k.0class == 'ARRAY' then do
      ub_many = ub_.ub_k.0size
      do ub_n = 1 to ub_many
        ub_given.ub_n = ub_.ub_k.ub_n
      end
    end
  end
  ub_n = max(words(ub_sizes), ub_.ub_r.0size > 0)
  if ub_many < 1 | ub_n > 0 & ub_many \= ub_n then do
    ub_code = word('93.925 93.926', 1 + (ub_many > ub_n))
    if ub_many < 1 & ub_n < 2 then ub_code = 93.901
    ub_why = 'the array has' max(ub_n, 1) 'dimension(s); found',
      max(ub_many, 0) 'index(es)'
    return 0
  end
  ub_k = ''
  do ub_n = 1 to ub_many
    if \ub_is_whole(ub_given.ub_n, 1, ub_code, 'an index') then return 0
    ub_k = ub_k'.' || ub_given.ub_n % 1
  end
  ub_k = substr(ub_k, 2)
  return 1

/* The item of the Array arg(1) at the index that follows, or nil. */
ub_array_at:
  /* needs ub_raise; needs without grids ub_array_flat_index; needs with grids ub_array_accepts; gives item text nil; uses store; quick node item, node entry entry */
  numeric digits 9
  parse arg ub_r, ub_k, ub_j
  ub_v = ub_.ub_r.ub_k
  if ub_v \== ub_.0nil then return ub_v /* without grids */
  if arg() \== 2 | ub_v == ub_.0nil then do /* with grids */
    if arg() == 3 & ub_.ub_r.0at.ub_k.ub_j \== ub_.0nil then
      return ub_.ub_r.0at.ub_k.ub_j
    if arg() == 2 & verify(ub_k, '0123456789') = 0 & ub_k >>= 1,
      & ub_.ub_r.0size > 0 then return ub_v
    do ub_n = 1 to arg() - 1
      ub_given.ub_n = arg(ub_n + 1)
    end
    if \ub_array_accepts(arg() - 1) then signal ub_raise
    if ub_many > 1 then return ub_.ub_r.0at.ub_k
  end
  if \ub_array_flat_index() then signal ub_raise /* without grids */
  return ub_.ub_r.ub_k

/* Puts arg(2) in the Array arg(1), at the index that follows. */
ub_array_put:
  /* needs ub_array_store ub_array_flat_index ub_raise; needs with grids ub_array_put_any; gives none; keeps; changes; uses store; quick node value item, node value entry entry */
  parse arg ub_r, ub_v, ub_k
  if arg() \== 3 then signal ub_array_put_any /* with grids */
  if ub_.ub_r.ub_k \== ub_.0nil & ub_v \== ub_.0nil then do
    ub_.ub_r.ub_k = ub_v
    return ub_.0none
  end
  if ub_.ub_r.0size = 0 | abbrev(ub_k, ub_.0tag) then /* with grids */
    signal ub_array_put_any
  if \ub_array_flat_index() then signal ub_raise
  signal ub_array_store

/* Whether ub_k can index an Array of one dimension. If so, it is then
   written plainly. */
ub_array_flat_index:
  /* needs ub_is_whole */
  numeric digits 9
  if verify(ub_k, '0123456789') = 0 & ub_k >>= 1 & length(ub_k) < 10 then
    return 1
  if \ub_is_whole(ub_k, 1, 93.907, 'an index') then return 0
  ub_k = ub_k % 1
  return 1

/* Puts arg(2) in place of item arg(3) of the Array arg(1). */
ub_array_set:
  /* needs ub_array_store; gives none; keeps; changes */
  parse arg ub_r, ub_v, ub_k
  signal ub_array_store

/* The same for any index. Dimensions grow to hold it. */
ub_array_put_any:
  /* needs ub_array_accepts ub_array_store ub_map_enter ub_raise; uses store */
  numeric digits 9
  do ub_n = 1 to arg() - 2
    ub_given.ub_n = arg(ub_n + 2)
  end
  if \ub_array_accepts(arg() - 2) then signal ub_raise
  ub_v = arg(2)
  if ub_many = 1 then signal ub_array_store
  ub_last = 1
  ub_rest = ''
  do ub_n = 1 to ub_many
    ub_d = max(word(word(ub_sizes, ub_n) 0, 1), ub_given.ub_n % 1)
    ub_last = ub_last * ub_d
    ub_rest = ub_rest ub_d
  end
  ub_.ub_r.0text = 0 ub_last || ub_rest
  return ub_map_enter(ub_r, ub_k, ub_v)

/* Sets item ub_k of the Array ub_r, of one dimension, to ub_v. */
ub_array_store:
  /* needs with gaps ub_array_track ub_map_enter; gives none; changes; uses store */
  numeric digits 9
  ub_n = ub_.ub_r.0size
  if ub_n = 0 then ub_.ub_r.0text = ub_.0nil /* with gaps */
  if ub_.ub_r.0text \== ub_.0nil | ub_k > ub_n + 1 then do /* with gaps */
    ub_ = ub_array_track()
    parse value ub_.ub_r.0text 1 with ub_gaps ub_last ub_front .
    if ub_k > ub_n then ub_gaps = ub_gaps + ub_k - ub_n - 1
    else if ub_.ub_r.ub_k == ub_.0nil then
      if ub_.ub_r.0at.ub_k == ub_.0nil then ub_gaps = ub_gaps - 1
    ub_.ub_r.0text = ub_gaps max(ub_last, ub_k) min(ub_front, ub_k)
    if ub_v == ub_.0nil then ub_ = ub_map_enter(ub_r, ub_k, 1)
  end
  if ub_k > ub_n then ub_.ub_r.0size = ub_k
  ub_.ub_r.ub_k = ub_v
  return ub_.0none

/* Readies the Array ub_r for its first gap. */
ub_array_track:
  /* needs ub_map_enter; changes; uses store */
  numeric digits 9
  if ub_.ub_r.0text \== ub_.0nil then return ''
  ub_.ub_r.0text = 0 ub_.ub_r.0size
  do ub_j = 1 to ub_.ub_r.0size
    if ub_.ub_r.ub_j == ub_.0nil then ub_ = ub_map_enter(ub_r, ub_j, 1)
  end
  return ''

/* Adds arg(2) after the last item of the Array arg(1), and gives its
   index. */
ub_array_append:
  /* needs with gaps ub_array_append_any; keeps; changes; uses store */
  numeric digits 9
  parse arg ub_r, ub_v
  if ub_.ub_r.0text \== ub_.0nil | arg() \== 2 then /* with gaps */
    signal ub_array_append_any
  ub_k = ub_.ub_r.0size + 1
  ub_.ub_r.0size = ub_k
  ub_.ub_r.ub_k = ub_v
  return ub_k

/* The same where there may be gaps. */
ub_array_append_any:
  /* needs ub_array_state ub_array_store; needs with grids ub_array_not_flat ub_miscounted */
  numeric digits 9
  ub_n = 1 /* with grids */
  if arg() \= 2 then signal ub_miscounted /* with grids */
  if ub_array_state(ub_r) then signal ub_array_not_flat /* with grids */
  ub_ = ub_array_state(ub_r) /* without grids */
  ub_k = ub_last + 1
  ub_ = ub_array_store()
  return ub_k

/* Fails for a method that needs one dimension. */
ub_array_not_flat:
  /* needs ub_raise */
  ub_code = 93.954
  ub_why = 'this method needs an array of one dimension'
  signal ub_raise

/* How many items the Array arg(1) has. */
ub_array_count:
  /* needs with gaps ub_array_state; uses store; takes 0 */
  numeric digits 9
  parse arg ub_r
  if ub_.ub_r.0text \== ub_.0nil then do /* with gaps */
    if \ub_array_state(ub_r) then return ub_.ub_r.0size - ub_gaps
    if ub_.ub_r.0keys == ub_.0nil then return 0 /* with grids */
    return ub_.ub_r.0keys - ub_.ub_r.0gone /* with grids */
  end
  return ub_.ub_r.0size

/* Whether it has ever had a gap. */
ub_array_may_have_gaps:
  /* uses store */
  parse arg ub_r
  return ub_.ub_r.0text \== ub_.0nil

/* Whether it has several dimensions. */
ub_array_is_grid:
  /* needs with grids ub_array_state */
  return ub_array_state(arg(1)) /* with grids */
  return 0 /* without grids */

/* How many it has room for. */
ub_array_size:
  /* uses store; takes 0 */
  parse arg ub_r
  if ub_.ub_r.0size = 0 & ub_.ub_r.0text \== ub_.0nil then /* with grids */
    return word(ub_.ub_r.0text, 2)
  return ub_.ub_r.0size

/* The size of each of its dimensions, if it has any yet. */
ub_array_sizes:
  /* needs ub_array_state; uses store */
  if ub_array_state(arg(1)) | ub_.ub_r.0size = 0 then return ub_sizes
  return ub_.ub_r.0size

/* An Array of the items of the Array arg(1), without the gaps. */
ub_array_items:
  /* needs ub_new; needs with gaps ub_array_state ub_array_holds; gives Array; changes; uses store; takes 0 */
  numeric digits 9
  ub_to = ub_new('ARRAY')
  parse arg ub_r
  if ub_.ub_r.0text \== ub_.0nil then do /* with gaps */
    ub_ = ub_array_state(ub_r)
    ub_many = 0
    do ub_n = 1 to ub_last
      ub_v = ub_.ub_r.ub_n
      if ub_v == ub_.0nil then if \ub_array_holds(ub_n) then iterate
      ub_many = ub_many + 1
      ub_.ub_to.ub_many = ub_v
    end
    ub_.ub_to.0size = ub_many
    return ub_to
  end
  do ub_n = 1 to ub_.ub_r.0size
    ub_.ub_to.ub_n = ub_.ub_r.ub_n
  end
  ub_.ub_to.0size = ub_.ub_r.0size
  return ub_to
