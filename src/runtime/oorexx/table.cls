/* Table, whose indexes are the same if they have the same HASHCODE and
   are ==, and IdentityTable, whose indexes are only ever themselves. */

::class "Table" public inherit Entries

/* Sends a subclass INIT with all the arguments. */
::method new class external "ub_map_new"

::method "[]"
  use strict arg index
  if ub_is_object(index) then index = index~!keyIn(self, .false)
  return ub_map_item(self, index)

::method at
  use strict arg index
  if ub_is_object(index) then index = index~!keyIn(self, .false)
  return ub_map_item(self, index)

::method "[]="
  use strict arg item, index
  if ub_is_object(index) then index = index~!keyIn(self, .true)
  done = ub_map_enter(self, index, item)

::method put
  use strict arg item, index
  if ub_is_object(index) then index = index~!keyIn(self, .true)
  done = ub_map_enter(self, index, item)

::method hasIndex
  use strict arg index
  if ub_is_object(index) then index = index~!keyIn(self, .false)
  return ub_map_has(self, index)

::method remove
  use strict arg index
  if ub_is_object(index) then index = index~!keyIn(self, .false)
  return ub_map_take(self, index)

::method copy
  use strict arg
  return ub_duplicate(self)~~!keepApart

::method !keepApart
  expose alike
  if \var('alike') then return
  alike = ub_duplicate(alike)

/* The index in this table that equals the given one, or else that one.
   ALIKE has, for each hash code, an Array of the objects that came with
   it. Such an Array is never changed, so copies can share it. */
::method !key
  expose alike
  use arg index, adding
  code = '' || index~hashCode
  if code == ub_object_hash(index) then return index
  if \var('alike') then alike = .Directory~new
  present = .Array~new
  if alike~hasIndex(code) then do key over alike[code]
    if \ub_map_has(self, key) then iterate
    if ub_identical(index, key) then return key
    if index == key then return key
    present~append(key)
  end
  if adding then alike[code] = present~~append(index)
  return index

::class "IdentityTable" public inherit Entries

/* Sends a subclass INIT with all the arguments. */
::method new class external "ub_map_new"

::method "[]" external "ub_map_item"
::method at external "ub_map_item"
::method hasIndex external "ub_map_has"
::method remove external "ub_map_take"

::method "[]="
  use strict arg item, index
  done = ub_map_enter(self, index, item)

::method put
  use strict arg item, index
  done = ub_map_enter(self, index, item)

::method !holders
  use arg item
  do index over self~!indexes
    if ub_identical(item, ub_map_item(self, index)) then
      return .Array~of(index)
  end
  return .Array~new
