/* Array. Its layout and its quick paths are in ../array.rexx. */

::class "Array" public inherit OrderedCollection

/* Both send a subclass INIT with no arguments. */
::method new class external "ub_array_new"
::method of class external "ub_array_with"

::method "[]" external "ub_array_at"
::method at external "ub_array_at"
::method "[]=" external "ub_array_put"
::method put external "ub_array_put"
::method append external "ub_array_append"
::method hasIndex external "ub_array_has"
::method items external "ub_array_count"
::method size external "ub_array_size"
::method allItems external "ub_array_items"
::method makeArray external "ub_array_items"
::method empty external "ub_array_empty"

::method isEmpty
  use strict arg
  return ub_array_count(self) = 0

::method fill
  use strict arg item
  return ub_array_fill(self, item)

::method dimension
  use strict arg which = 1
  if arg(1, 'O') then return words(ub_array_sizes(self))
  if \datatype(which, 'W') | '' || which < 1 then
    raise syntax 93.907 array(1, which)
  return word(word(ub_array_sizes(self), which % 1) 0, 1)

::method dimensions
  use strict arg
  if ub_array_sizes(self) == '' then return .Array~of(0)
  return ub_text_split(ub_array_sizes(self), ' ')

::method first
  use strict arg
  return self~!indexAt(ub_array_seek(self, 0, 1))

::method last
  use strict arg
  return self~!indexAt(ub_array_seek(self, 0, -1))

::method firstItem
  use strict arg
  place = ub_array_seek(self, 0, 1)
  if place = 0 then return .nil
  return ub_array_cell(self, place)

::method lastItem
  use strict arg
  place = ub_array_seek(self, 0, -1)
  if place = 0 then return .nil
  return ub_array_cell(self, place)

::method next
  if arg() = 1 then place = ub_array_place(self, arg(1))
  else place = ub_array_place(self, arg(1, 'A'))
  if place = 0 then return .nil
  return self~!indexAt(ub_array_seek(self, place, 1))

::method previous
  if arg() = 1 then place = ub_array_place(self, arg(1))
  else place = ub_array_place(self, arg(1, 'A'))
  return self~!indexAt(ub_array_seek(self, place, -1))

::method remove
  if arg() = 1 then place = ub_array_place(self, arg(1))
  else place = ub_array_place(self, arg(1, 'A'))
  return ub_array_take(self, place)

::method hasItem
  use strict arg item
  return self~!placeOf(item) > 0

::method index
  use strict arg item
  return self~!indexAt(self~!placeOf(item))

::method removeItem
  use strict arg item
  return ub_array_take(self, self~!placeOf(item))

::method allIndexes
  use strict arg
  return self~!indexes

::method supplier
  use strict arg
  return .Supplier~new(ub_array_items(self), self~!indexes)

::method insert
  use strict arg item = .nil, after = .nil
  self~!needOneDimension('INSERT')
  if arg(2, 'O') then place = ub_array_seek(self, 0, -1)
  else if ub_identical(after, .nil) then place = 0
  else place = ub_array_place(self, after)
  if arg(1, 'O') then return ub_array_insert(self, place + 1)
  return ub_array_insert(self, place + 1, item)

::method delete
  use strict arg index
  self~!needOneDimension('DELETE')
  return ub_array_delete(self, ub_array_place(self, index))

::method section
  use strict arg start, count = (ub_array_size(self))
  self~!needOneDimension('SECTION')
  start = ub_array_place(self, start)
  room = max(0, ub_array_size(self) - start + 1)
  count = min(ub_as_length(count), room)
  part = ub_class_of(self)~new(count)
  do i = 1 to count
    from = start + i - 1
    if ub_array_has(self, from) then
      done = ub_array_put(part, ub_array_cell(self, from), i)
  end
  return part

::method makeString
  use strict arg form = 'L', separator = (ub_line_end())
  if ub_as_option(form, 'CL') == 'L' then return self~!joined(separator)
  if arg(2, 'E') then raise syntax 93.902 array(1)
  return self~!joined('')

::method toString
  use strict arg form = 'L', separator = (ub_line_end())
  if ub_as_option(form, 'CL') == 'L' then return self~!joined(separator)
  if arg(2, 'E') then raise syntax 93.902 array(1)
  return self~!joined('')

::method sort
  use strict arg
  other = ub_array_sort_strings(self, self~!sortable)
  if ub_is_object(other) then other~!sortAmong(self)
  return self

::method stableSort
  use strict arg
  other = ub_array_sort_strings(self, self~!sortable)
  if ub_is_object(other) then other~!sortAmong(self)
  return self

::method sortWith
  use strict arg comparator
  if ub_array_count(self) < 2 then return self
  return self~!sorted(comparator, 1, self~!sortable)

::method stableSortWith
  use strict arg comparator
  if ub_array_count(self) < 2 then return self
  return self~!sorted(comparator, 1, self~!sortable)

::method !needOneDimension
  if ub_array_is_grid(self) then
    raise syntax 93.954 array(arg(1))

::method !indexAt
  use arg place
  if place = 0 then return .nil
  index = ub_array_index(self, place)
  if words(index) = 1 then return index
  return ub_text_split(index, ' ')

::method !indexes
  indexes = .Array~new
  place = ub_array_seek(self, 0, 1)
  do while place > 0
    indexes~append(self~!indexAt(place))
    place = ub_array_seek(self, place, 1)
  end
  return indexes

::method !placeOf
  use arg item
  place = ub_array_like(self, 0, item)
  do while place > 0
    other = ub_array_cell(self, place)
    if ub_identical(item, other) then leave
    if \ub_is_a(item, .Stem), item == other then leave
    place = ub_array_like(self, place, item)
  end
  return place

::method !joined
  use arg separator
  items = self
  if ub_array_may_have_gaps(self) then items = ub_array_items(self)
  text = ''
  recent = ''   /* spares copying all the text for each item */
  do i = 1 to ub_array_count(items)
    item = ub_array_cell(items, i)
    if ub_is_object(item) then do   /* which could change this Array */
      if ub_identical(items, self) then items = ub_array_items(self)
      item = item~!asItem
    end
    if i = 1 then recent = '' || item
    else recent = recent || separator || item
    if length(recent) < 4000 then iterate
    text = text || recent
    recent = ''
  end
  return text || recent

/* How many items there are to sort. No gap may be among them. */
::method !sortable
  if ub_array_is_grid(self) then raise syntax 93.954 array('SORT')
  if ub_array_may_have_gaps(self) then do i = 1 to ub_array_count(self)
    if ub_array_seek(self, i - 1, 1) > i then
      raise syntax 98.975 array(i)
  end
  return ub_array_count(self)

/* Sorts the items from LOW to HIGH, and keeps equal ones in order. A
   few are sorted by insertion, with the very comparisons of ooRexx. */
::method !sorted
  use arg comparator, low, high
  if high - low < 10 then do i = low + 1 to high
    item = ub_array_cell(self, i)
    do j = i to low + 1 by -1
      other = ub_array_cell(self, j - 1)
      if ub_as_order(comparator~compare(item, other)) >= 0 then leave
      done = ub_array_set(self, other, j)
      done = ub_array_set(self, item, j - 1)
    end
  end
  else do
    middle = (low + high) % 2
    self~!sorted(comparator, low, middle)
    self~!sorted(comparator, middle + 1, high)
    self~!merge(comparator, low, middle, high)
  end
  return self

::method !merge
  use arg comparator, low, middle, high
  left = .Array~new
  do i = low to middle
    done = ub_array_append(left, ub_array_cell(self, i))
  end
  right = middle + 1
  do i = 1 to middle - low + 1
    item = ub_array_cell(left, i)
    do right = right to high
      other = ub_array_cell(self, right)
      if ub_as_order(comparator~compare(item, other)) <= 0 then leave
      done = ub_array_set(self, other, low)
      low = low + 1
    end
    done = ub_array_set(self, item, low)
    low = low + 1
  end
