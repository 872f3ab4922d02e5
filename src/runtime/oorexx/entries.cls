/* What the collections that keep their entries in the store share. */

::class "Entries" mixinclass MapCollection

::method init
  use strict arg size = 0
  size = ub_as_length(size)

::method items external "ub_map_count"
::method empty external "ub_map_empty"
::method allIndexes external "ub_map_indexes"
::method makeArray external "ub_map_indexes"
::method !indexes external "ub_map_indexes"
::method !take external "ub_map_take"

::method isEmpty
  use strict arg
  return ub_map_count(self) = 0

::method allItems
  use strict arg
  return ub_map_values(self, self~!indexes)

::method supplier
  use strict arg
  indexes = self~!indexes
  items = ub_map_values(self, ub_array_items(indexes))
  return .Supplier~new(items, indexes)

::method hasItem
  use strict arg item
  return ub_array_count(self~!holders(item)) > 0

::method index
  use strict arg item
  return self~!holders(item)[1]

::method removeItem
  use strict arg item
  do index over self~!holders(item)
    return self~!take(index)
  end
  return .nil

/* An Array of the first index that has the item, or an empty one. */
::method !holders
  use arg item
  do index over self~!indexes
    other = ub_map_item(self, index)
    if ub_identical(item, other) then return .Array~of(index)
    if item == other then return .Array~of(index)
  end
  return .Array~new
