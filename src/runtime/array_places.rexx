/* The places of an Array are numbered from 1 to its size, whatever its
   dimensions. */

/* The place that the index after the Array arg(1) names. It is 0 if
   that is outside an Array of several dimensions. */
ub_array_place:
  /* needs ub_raise; needs without grids ub_array_flat_index; needs with grids ub_array_accepts */
  numeric digits 9
  parse arg ub_r, ub_k
  if \ub_array_flat_index() then signal ub_raise /* without grids */
  do ub_n = 1 to arg() - 1 /* with grids */
    ub_given.ub_n = arg(ub_n + 1)
  end
  if \ub_array_accepts(arg() - 1) then signal ub_raise /* with grids */
  if ub_many > 1 then do /* with grids */
    ub_k = 1
    do ub_n = ub_many to 1 by -1
      ub_d = word(word(ub_sizes, ub_n) 0, 1)
      if ub_given.ub_n > ub_d then return 0
      ub_k = (ub_k - 1) * ub_d + ub_given.ub_n % 1
    end
  end
  return ub_k

/* Whether the Array arg(1) has an item at the index that follows. */
ub_array_has:
  /* needs ub_raise; needs without grids ub_array_flat_index; needs with gaps ub_array_state ub_array_holds; needs with grids ub_array_accepts; uses store */
  numeric digits 9
  parse arg ub_r, ub_k
  if arg() == 2 & ub_.ub_r.ub_k \== ub_.0nil then return 1
  if \ub_array_flat_index() then signal ub_raise /* without grids */
  do ub_n = 1 to arg() - 1 /* with grids */
    ub_given.ub_n = arg(ub_n + 1)
  end
  if \ub_array_accepts(arg() - 1) then signal ub_raise /* with grids */
  if ub_many > 1 then /* with grids */
    return ub_.ub_r.0slot.ub_k \== ub_.0nil
  ub_ = ub_array_state(ub_r) /* with gaps */
  return ub_array_holds(ub_k) /* with gaps */
  return ub_k <= ub_.ub_r.0size /* without gaps */

/* The nearest place of the Array arg(1) that has an item, going from
   arg(2) in steps of arg(3), or 0. Going back from 0 finds the last. */
ub_array_seek:
  /* needs with gaps ub_array_state ub_array_holds; uses store */
  numeric digits 9
  parse arg ub_r
  ub_ = ub_array_state(ub_r) /* with gaps */
  ub_last = ub_.ub_r.0size /* without gaps */
  ub_n = min(arg(2), ub_last + 1) + arg(3)
  if ub_n < 0 then ub_n = ub_last
  ub_front = arg(2) = 0 & arg(3) = 1 & ub_gaps > 0 /* with gaps */
  if ub_front then ub_n = word(ub_sizes 1, 1) /* with gaps */
  do ub_n = ub_n by arg(3) while ub_n > 0 & ub_n <= ub_last /* with gaps */
    if \ub_array_holds(ub_n) then iterate
    if ub_front then ub_.ub_r.0text = ub_gaps ub_last ub_n
    return ub_n
  end
  if ub_n <= ub_last then return ub_n /* without gaps */
  return 0

/* The next place after arg(2) whose item may equal arg(3), or 0. Only
   a message can tell where one of the two is an object. */
ub_array_like:
  /* needs ub_array_state ub_array_holds; uses store */
  numeric digits 9
  ub_ = ub_array_state(arg(1))
  parse arg , , ub_wanted
  ub_any = abbrev(ub_wanted, ub_.0tag)
  do ub_n = arg(2) + 1 to ub_last
    ub_v = ub_.ub_r.ub_n
    if ub_v == ub_.0nil then if \ub_array_holds(ub_n) then iterate
    if ub_v == ub_wanted | ub_any | abbrev(ub_v, ub_.0tag) then
      return ub_n
  end
  return 0

/* The item in place arg(2) of the Array arg(1). There must be one. */
ub_array_cell:
  /* needs with grids ub_array_state ub_array_holds; gives item; uses store */
  parse arg ub_r, ub_k
  if ub_.ub_r.0size = 0 then do /* with grids */
    ub_ = ub_array_state(ub_r)
    ub_ = ub_array_holds(ub_k)
    return ub_v
  end
  return ub_.ub_r.ub_k

/* The index of that place, as words. */
ub_array_index:
  /* needs with grids ub_array_state ub_array_holds */
  if ub_array_state(arg(1)) then do /* with grids */
    ub_ = ub_array_holds(arg(2))
    return translate(ub_k, ' ', '.')
  end
  return arg(2)

/* Makes a gap of that place, and gives the item that it had. */
ub_array_take:
  /* needs ub_array_state ub_array_holds ub_array_track; needs with grids ub_map_take; gives item text nil; changes; uses store entries */
  numeric digits 9
  ub_ = ub_array_state(arg(1))
  if arg(2) = 0 | arg(2) > ub_last then return ub_.0nil
  if \ub_array_holds(arg(2)) then return ub_.0nil
  if words(ub_sizes) > 1 then /* with grids */
    return ub_map_take(ub_r, ub_k)
  ub_item = ub_v
  ub_ = ub_array_track()
  ub_.ub_r.ub_k = ub_.0nil
  if ub_.ub_r.0at.ub_k \== ub_.0nil then ub_.ub_r.0at.ub_k = ub_.0nil
  ub_gaps = ub_gaps + 1
  do while ub_last > 0
    if ub_array_holds(ub_last) then leave
    ub_last = ub_last - 1
  end
  ub_.ub_r.0text = ub_gaps ub_last ub_sizes
  return ub_item

/* Makes a gap of every place of the Array arg(1). */
ub_array_empty:
  /* needs with gaps ub_array_state ub_map_empty; gives first; changes; uses store; takes 0 */
  numeric digits 9
  parse arg ub_r
  ub_ = ub_map_empty(ub_r) /* with gaps */
  if ub_array_state(ub_r) | ub_.ub_r.0size = 0 then return ub_r /* with gaps */
  ub_last = ub_.ub_r.0size /* without gaps */
  do ub_n = 1 to ub_last
    ub_.ub_r.ub_n = ub_.0nil
  end
  ub_.ub_r.0text = ub_.ub_r.0size 0 /* with gaps */
  ub_.ub_r.0size = 0 /* without gaps */
  return ub_r

/* Puts arg(2) in every place of the Array arg(1). */
ub_array_fill:
  /* needs ub_array_state ub_array_holds ub_map_enter ub_map_empty; gives first; keeps; changes; uses store */
  numeric digits 9
  if ub_array_state(arg(1)) then do ub_n = 1 to ub_last
    ub_ = ub_array_holds(ub_n)
    ub_ = ub_map_enter(ub_r, ub_k, arg(2))
  end
  else if ub_.ub_r.0size > 0 then do
    ub_ = ub_map_empty(ub_r)
    ub_.ub_r.0text = ub_.0nil
    do ub_n = 1 to ub_.ub_r.0size
      ub_.ub_r.ub_n = arg(2)
    end
  end
  return ub_r

/* Moves the items of the Array arg(1) up from index arg(2) on, and
   puts arg(3) there, if it is given. */
ub_array_insert:
  /* needs ub_array_state ub_array_track ub_array_store ub_map_enter; keeps; changes; uses store entries */
  numeric digits 9
  parse arg ub_r, ub_k, ub_v
  if ub_.ub_r.0size = 0 then ub_.ub_r.0text = ub_.0nil
  if arg(3, 'O') | ub_k > ub_.ub_r.0size + 1 then ub_ = ub_array_track()
  ub_ = ub_array_state(ub_r)
  ub_marked = ub_.ub_r.0keys \== ub_.0nil
  do ub_n = ub_last to ub_k by -1
    ub_j = ub_n + 1
    ub_.ub_r.ub_j = ub_.ub_r.ub_n
    if ub_marked then ub_ = ub_map_enter(ub_r, ub_j, ub_.ub_r.0at.ub_n)
  end
  ub_.ub_r.ub_k = ub_.0nil
  if ub_marked then ub_.ub_r.0at.ub_k = ub_.0nil
  if ub_k <= ub_last then ub_last = ub_last + 1
  ub_n = max(ub_.ub_r.0size, ub_last, ub_k)
  if ub_.ub_r.0text \== ub_.0nil then
    ub_.ub_r.0text = ub_gaps + ub_n - ub_.ub_r.0size ub_last
  ub_.ub_r.0size = ub_n
  if arg(3, 'E') then ub_ = ub_array_store()
  return ub_k

/* Takes index arg(2) out of the Array arg(1), moves the later items
   down, and gives the item that it had. */
ub_array_delete:
  /* needs ub_array_state ub_array_take ub_map_enter; gives item text nil; changes; uses store entries */
  numeric digits 9
  parse arg ub_r, ub_k
  if ub_k > ub_.ub_r.0size then return ub_.0nil
  if ub_.ub_r.0text == ub_.0nil then ub_item = ub_.ub_r.ub_k
  else ub_item = ub_array_take(ub_r, ub_k)
  ub_ = ub_array_state(ub_r)
  ub_marked = ub_.ub_r.0keys \== ub_.0nil
  do ub_n = arg(2) to ub_last
    ub_j = ub_n + 1
    ub_.ub_r.ub_n = ub_.ub_r.ub_j
    if ub_marked then ub_ = ub_map_enter(ub_r, ub_n, ub_.ub_r.0at.ub_j)
  end
  ub_.ub_r.0size = ub_.ub_r.0size - 1
  if ub_.ub_r.0size = 0 then ub_.ub_r.0text = ub_.0nil
  if ub_.ub_r.0text \== ub_.0nil then
    ub_.ub_r.0text = ub_gaps - 1 ub_last - (arg(2) < ub_last)
  return ub_item

/* Sorts the first arg(2) items of the Array arg(1) by merging, if all
   are strings. Otherwise gives the first that is none. */
ub_array_sort_strings:
  /* gives item text nil; changes; uses store */
  numeric digits 9
  parse arg ub_r, ub_many
  if ub_many > 1 then do ub_n = 1 to ub_many
    if abbrev(ub_.ub_r.ub_n, ub_.0tag) then return ub_.ub_r.ub_n
  end
  ub_run = 1
  do while ub_run < ub_many
    do ub_from = 1 to ub_many - ub_run by 2 * ub_run
      ub_j = ub_from + ub_run
      ub_last = min(ub_j + ub_run - 1, ub_many)
      do ub_n = 1 to ub_run
        ub_k = ub_from + ub_n - 1
        ub_held.ub_n = ub_.ub_r.ub_k
      end
      ub_k = ub_from
      do ub_n = 1 to ub_run
        ub_v = ub_held.ub_n
        do ub_j = ub_j to ub_last while ub_.ub_r.ub_j << ub_v
          ub_.ub_r.ub_k = ub_.ub_r.ub_j
          ub_k = ub_k + 1
        end
        ub_.ub_r.ub_k = ub_v
        ub_k = ub_k + 1
      end
    end
    ub_run = 2 * ub_run
  end
  return ''

/* Sorts the Array arg(1), which has only strings and no gaps. */
ub_array_in_order:
  /* needs ub_array_sort_strings; gives first; changes; uses store */
  parse arg ub_r
  ub_ = ub_array_sort_strings(ub_r, ub_.ub_r.0size)
  return arg(1)

/* The Array arg(1), with gaps up to the size arg(2). */
ub_array_padded:
  /* needs ub_array_insert; gives first; changes */
  ub_ = ub_array_insert(arg(1), arg(2))
  return arg(1)
