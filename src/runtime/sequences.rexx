/* Gives the new array arg(1) the size arg(2), or, as a grid, the sizes
   that follow too. */
ub_sized:
  numeric digits 9
  ub_line = sigl
  ub_h = arg(1)
  ub_.0room.ub_h = 1
  do ub_n = 2 to arg()
    ub_why = 'an array cannot have the size' arg(ub_n)
    if \datatype(arg(ub_n), 'W') | arg(ub_n) < 0 then signal ub_fail
    ub_.0room.ub_h = ub_.0room.ub_h * trunc(arg(ub_n))
    ub_.0shape.ub_h = strip(ub_.0shape.ub_h trunc(arg(ub_n)))
  end
  if arg() > 2 then ub_.0kind.ub_h = 'Grid'
  return ub_h

/* The array arg(1), which has just been filled with arg(2) items. */
ub_filled:
  numeric digits 9
  parse arg ub_h, ub_.0size.ub_h
  ub_.0shape.ub_h = 1
  do ub_k = 1 to arg(2)
    if ub_.ub_h.ub_k == '' then ub_.0slot.ub_h.ub_k = 1
  end
  return ub_h

/* Sets item ub_k of array ub_h to ub_v, and returns ub_k. */
ub_place:
  numeric digits 9
  if ub_k > ub_.0size.ub_h then do
    ub_.0holes.ub_h = ub_.0holes.ub_h + ub_k - ub_.0size.ub_h - 1
    ub_.0size.ub_h = ub_k
  end
  else if ub_.0slot.ub_h.ub_k \== '' then ub_.0slot.ub_h.ub_k = ''
  else if ub_.ub_h.ub_k == '' then ub_.0holes.ub_h = ub_.0holes.ub_h - 1
  ub_.ub_h.ub_k = ub_v
  if ub_v == '' then ub_.0slot.ub_h.ub_k = 1
  return ub_k

/* Adds arg(2) after the last item of array arg(1). Returns its index. */
ub_append:
  numeric digits 9
  parse arg ub_h, ub_v
  if ub_.0kind.ub_h == 'Array' then do
    ub_k = ub_.0size.ub_h + 1
    ub_.0size.ub_h = ub_k
    ub_.ub_h.ub_k = ub_v
    if ub_v == '' then ub_.0slot.ub_h.ub_k = 1
    return ub_k
  end
  ub_line = sigl
  signal ub_unanswered

/* Adds the items of collection arg(2) to array arg(1). */
ub_append_all:
  numeric digits 9
  ub_line = sigl
  parse arg ub_h, ub_from
  if ub_.0kind.ub_h \== 'Array' then signal ub_unanswered
  ub_h = ub_from
  if \ub_survey() then signal ub_unanswered
  do ub_n = 1 to ub_many
    ub_k = ub_order.ub_n
    ub_ = ub_append(arg(1), ub_.ub_from.ub_k)
  end
  ub_h = arg(1)
  return ub_h

/* The size of array arg(1); with arg(2), of that dimension. */
ub_size:
  numeric digits 9
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0text.ub_h \== 'an Array' then signal ub_unanswered
  ub_v = max(ub_.0room.ub_h, ub_.0size.ub_h)
  if arg() = 1 then return ub_v
  if ub_.0kind.ub_h == 'Grid' then ub_v = ub_.0shape.ub_h
  return word(word(ub_v, arg(2)) 0, 1)

/* How many dimensions array arg(1) has. */
ub_rank:
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0text.ub_h \== 'an Array' then signal ub_unanswered
  return max(words(ub_.0shape.ub_h), ub_size(ub_h) > 0)

/* The nearest index of array arg(1) that has an item, going from
   arg(2), or else an end, in steps of arg(3). With arg(4), that item. */
ub_seek:
  numeric digits 9
  ub_line = sigl
  parse arg ub_h, ub_k
  ub_name = 'the array'
  if ub_.0kind.ub_h \== 'Array' then signal ub_unanswered
  if arg(2, 'O') then ub_k = (arg(3) < 0) * (ub_.0size.ub_h + 1)
  else if \ub_valid() then signal ub_fail
  do ub_k = min(ub_k, ub_.0size.ub_h + 1) + arg(3) by arg(3),
      while ub_k > 0 & ub_k <= ub_.0size.ub_h
    if ub_.ub_h.ub_k == '' & ub_.0slot.ub_h.ub_k == '' then iterate
    if arg(4, 'E') then return ub_.ub_h.ub_k
    return ub_k
  end
  if arg(4, 'E') then return ub_.0nil.ub_h
  return 'The NIL object'

/* Puts arg(2) in array arg(1) after index arg(3): first if that is
   .nil, and last if it is omitted. Returns the item's index. */
ub_insert:
  numeric digits 9
  ub_line = sigl
  parse arg ub_h, ub_v, ub_k
  ub_name = 'the array'
  if ub_.0kind.ub_h \== 'Array' then signal ub_unanswered
  if arg(3, 'O') then ub_k = ub_.0size.ub_h
  else if ub_k == 'The NIL object' then ub_k = 0
  else if \ub_valid() then signal ub_fail
  ub_k = ub_k + 1
  if ub_k <= ub_.0size.ub_h then do
    ub_to = ub_.0size.ub_h + 1
    ub_.0size.ub_h = ub_to
    do ub_n = ub_to - 1 to ub_k by -1
      ub_.ub_h.ub_to = ub_.ub_h.ub_n
      ub_.0slot.ub_h.ub_to = ub_.0slot.ub_h.ub_n
      ub_to = ub_n
    end
    ub_.0slot.ub_h.ub_k = 1
  end
  signal ub_place

/* Removes item arg(2) of array arg(1), moves the later ones down, and
   returns it. */
ub_delete:
  numeric digits 9
  ub_line = sigl
  parse arg ub_h, ub_k
  ub_name = 'the array'
  if ub_.0kind.ub_h \== 'Array' then signal ub_unanswered
  if \ub_valid() then signal ub_fail
  ub_to = ub_k
  if ub_to > ub_size(ub_h) then return ub_.0nil.ub_h
  ub_.0room.ub_h = ub_size(ub_h)
  ub_v = ub_take_out()
  ub_.0room.ub_h = ub_.0room.ub_h - 1
  ub_.0shape.ub_h = 1
  if ub_to > ub_.0size.ub_h then return ub_v
  do ub_n = ub_to + 1 to ub_.0size.ub_h + 1
    ub_.ub_h.ub_to = ub_.ub_h.ub_n
    ub_.0slot.ub_h.ub_to = ub_.0slot.ub_h.ub_n
    ub_to = ub_n
  end
  ub_.0size.ub_h = ub_.0size.ub_h - 1
  ub_.0holes.ub_h = ub_.0holes.ub_h - 1
  return ub_v

/* An array of the part of array arg(1) that starts at index arg(2),
   and is at most arg(3) long. */
ub_section:
  numeric digits 9
  ub_line = sigl
  parse arg ub_h, ub_k
  ub_name = 'the array'
  if ub_.0kind.ub_h \== 'Array' then signal ub_unanswered
  if \ub_valid() then signal ub_fail
  ub_many = max(max(ub_.0room.ub_h, ub_.0size.ub_h) - ub_k + 1, 0)
  ub_why = 'a section cannot have the size' arg(3)
  if arg(3, 'E') then do
    if \datatype(arg(3), 'W') | arg(3) < 0 then signal ub_fail
    ub_many = min(ub_many, trunc(arg(3)))
  end
  ub_from = ub_h
  ub_i = ub_k
  ub_h = ub_make('Array', ub_.0nil.ub_from == 0)
  ub_.0room.ub_h = ub_many
  do ub_k = 1 to ub_many
    ub_v = ub_.ub_from.ub_i
    if ub_v \== '' | ub_.0slot.ub_from.ub_i \== '' then ub_ = ub_place()
    ub_i = ub_i + 1
  end
  return ub_h

/* Sets every item of array arg(1), up to its size, to arg(2). */
ub_flood:
  numeric digits 9
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0text.ub_h \== 'an Array' then signal ub_unanswered
  ub_many = ub_size(ub_h)
  ub_v = arg(2)
  if ub_.0kind.ub_h == 'Grid' then do ub_i = 0 for ub_many
    ub_ = ub_put(ub_h, ub_nth_cell(ub_i), ub_v)
  end
  else do
    do ub_k = 1 to ub_many
      ub_.ub_h.ub_k = ub_v
      ub_.0slot.ub_h.ub_k = left(1, ub_v == '')
    end
    ub_.0size.ub_h = ub_many
    ub_.0holes.ub_h = 0
  end
  return ub_h

/* Sorts array arg(1) by merging, which keeps equal items in order. The
   letters of arg(2) ask for Descending, Caseless or Numeric order. */
ub_sort:
  numeric digits 9
  ub_line = sigl
  ub_h = arg(1)
  if ub_.0kind.ub_h \== 'Array' then signal ub_unanswered
  ub_why = 'an array with gaps cannot be sorted'
  if ub_.0holes.ub_h > 0 then signal ub_fail
  ub_many = ub_.0size.ub_h
  ub_numeric = pos('N', arg(2)) > 0
  ub_down = pos('D', arg(2)) > 0
  ub_why = 'these items cannot be compared'
  do ub_n = 1 to ub_many
    ub_v = ub_.ub_h.ub_n
    ub_held.ub_n = ub_v
    if ub_.0nil.ub_h == 0 then do
      if ub_.0kind.ub_v \== 'string' then signal ub_fail
      ub_v = ub_.0text.ub_v
    end
    if ub_v == 'The NIL object' then signal ub_fail
    if ub_numeric then if \datatype(ub_v, 'N') then signal ub_fail
    if pos('C', arg(2)) > 0 then ub_v = translate(ub_v)
    ub_by.ub_n = ub_v
    ub_order.ub_n = ub_n
  end
  ub_run = 1
  do while ub_run < ub_many
    do ub_from = 1 to ub_many - ub_run by 2 * ub_run
      ub_at = ub_from + ub_run
      ub_last = min(ub_at + ub_run - 1, ub_many)
      do ub_n = ub_from for ub_run
        ub_left.ub_n = ub_order.ub_n
      end
      ub_to = ub_from
      do ub_n = ub_from for ub_run
        ub_i = ub_left.ub_n
        do ub_at = ub_at to ub_last
          ub_k = ub_order.ub_at
          if ub_numeric then ub_d = ub_by.ub_k < ub_by.ub_i
          else if ub_down then ub_d = ub_by.ub_k >> ub_by.ub_i
          else ub_d = ub_by.ub_k << ub_by.ub_i
          if \ub_d then leave
          ub_order.ub_to = ub_k
          ub_to = ub_to + 1
        end
        ub_order.ub_to = ub_i
        ub_to = ub_to + 1
      end
    end
    ub_run = 2 * ub_run
  end
  do ub_n = 1 to ub_many
    ub_k = ub_order.ub_n
    ub_.ub_h.ub_n = ub_held.ub_k
    ub_.0slot.ub_h.ub_n = left(1, ub_held.ub_k == '')
  end
  return ub_h

/* Whether ub_k can be a cell of node ub_h, called ub_name; if so it is
   made plain, and ub_cell has its indexes as words. An array that was
   never given a size takes any number of them. */
ub_valid_cell:
  numeric digits 9
  ub_rest = ub_k
  ub_cell = ''
  do while ub_rest \== ''
    parse var ub_rest ub_n '..' ub_rest
    ub_cell = strip(ub_cell ub_n)
  end
  ub_why = 'index' translate(ub_cell, ',', ' ') 'of' ub_name 'is out of range;'
  ub_n = words(ub_.0shape.ub_h)
  if ub_.0text.ub_h \== 'an Array' then ub_n = 1
  else if ub_n = 0 & ub_.0room.ub_h + ub_.0size.ub_h > 0 then ub_n = 1
  if ub_n > 0 & ub_n \= words(ub_cell) then do
    ub_why = ub_why 'it takes' ub_n
    return 0
  end
  ub_why = ub_why 'allowed: 1 or more'
  ub_k = ''
  do ub_d = 1 to words(ub_cell)
    ub_n = word(ub_cell, ub_d)
    if \datatype(ub_n, 'W') | ub_n < 1 then return 0
    ub_k = ub_k'..'trunc(ub_n)
  end
  ub_k = substr(ub_k, 3)
  return 1

/* The item of grid arg(1), called arg(3), in the cell arg(2). */
ub_get_cell:
  parse arg ub_h, ub_k, ub_name
  if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  ub_line = sigl
  if \ub_valid_cell() then signal ub_fail
  if ub_.0slot.ub_h.ub_k > 0 then return ub_.ub_h.ub_k
  return ub_.0nil.ub_h

/* Sets such an item of the grid called arg(4) to arg(3). The grid grows
   to hold it. */
ub_set_cell:
  numeric digits 9
  parse arg ub_h, ub_k, ub_v, ub_name
  parse var ub_.0shape.ub_h ub_last ub_d ub_rest
  parse var ub_k ub_i '..' ub_n
  if verify(ub_i || ub_n, '0123456789') = 0 & ub_rest == '' & ub_i >>= 1,
    & ub_n >>= 1 & ub_i <= ub_last & ub_n <= ub_d then signal ub_put
  ub_line = sigl
  if \ub_valid_cell() then signal ub_fail
  ub_.0kind.ub_h = 'Grid'
  ub_rest = ub_.0shape.ub_h copies('0 ', words(ub_cell))
  ub_.0shape.ub_h = ''
  ub_.0room.ub_h = 1
  do ub_d = 1 to words(ub_cell)
    ub_n = max(word(ub_rest, ub_d), trunc(word(ub_cell, ub_d)))
    ub_.0shape.ub_h = strip(ub_.0shape.ub_h ub_n)
    ub_.0room.ub_h = ub_.0room.ub_h * ub_n
  end
  return ub_put(ub_h, ub_k, arg(3))

/* The same, with the item before its index. */
ub_put_cell:
  parse arg ub_h, , ub_k, ub_name
  ub_line = sigl
  if \ub_valid_cell() then signal ub_fail
  return ub_set_cell(arg(1), arg(3), arg(2), arg(4))

/* Whether there is such an item. */
ub_has_cell:
  parse arg ub_h, ub_k, ub_name
  ub_line = sigl
  if \ub_valid_cell() then signal ub_fail
  return ub_.0slot.ub_h.ub_k > 0

/* Removes such an item, and returns it. */
ub_take_cell:
  parse arg ub_h, ub_k, ub_name
  ub_line = sigl
  if \ub_valid_cell() then signal ub_fail
  signal ub_take_out
