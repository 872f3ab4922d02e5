/* Supplier, which goes through an Array of items and one of indexes. */

::class "Supplier" public

::method init
  expose items indexes position
  use strict arg items, indexes
  if \items~isA(.Array) then items = items~makeArray
  if \indexes~isA(.Array) then indexes = indexes~makeArray
  position = 1

::method available
  expose items position
  use strict arg
  return position <= items~size

::method item
  expose items position
  use strict arg
  if position > items~size then raise syntax 93.937
  return items[position]

::method index
  expose items indexes position
  use strict arg
  if position > items~size then raise syntax 93.937
  return indexes[position]

::method next
  expose items position
  use strict arg
  if position > items~size then raise syntax 93.937
  position = position + 1

::method supplier
  use strict arg
  return self

::method allItems
  expose restOfItems
  use strict arg
  self~!drain
  return restOfItems

::method allIndexes
  expose restOfIndexes
  use strict arg
  self~!drain
  return restOfIndexes

/* Takes all that is left, the first time that it is asked for. */
::method !drain
  expose restOfItems restOfIndexes
  if var('restOfItems') then return
  restOfItems = .Array~new
  restOfIndexes = .Array~new
  do while self~available
    restOfIndexes~append(self~index)
    restOfItems~append(self~item)
    self~next
  end
