/* Relation and Bag, which can have an index more than once. */

/* Entry n is INDEXES[n] and VALUES[n], or a gap in both. NUMBERS has,
   for each index, an Array of its entries. A subclass need not pass
   INIT on, so these are made when they are first needed. */
::class "Pairs" mixinclass MapCollection

::method init
  use strict arg size = 0
  if \datatype(size, 'W') | '' || size < 0 then
    raise syntax 93.923 array(size)

::method "[]"
  use strict arg index
  return self~!item(self~!newest(index))

::method at
  use strict arg index
  return self~!item(self~!newest(index))

::method hasIndex
  use strict arg index
  return self~!newest(index) > 0

::method remove
  use strict arg index
  return self~!delete(self~!newest(index))

::method allAt
  use strict arg index
  return self~!pick(self~!entries(index), .true)

::method allIndex
  use strict arg item
  return self~!pick(self~!holders(item), .false)

::method index
  use strict arg item
  return self~!pick(self~!holders(item), .false)[1]

::method allIndexes
  use strict arg
  return self~!pick(self~!order, .false)

::method makeArray
  use strict arg
  return self~!pick(self~!order, .false)

::method allItems
  use strict arg
  return self~!pick(self~!order, .true)

::method isEmpty
  use strict arg
  return self~!numbers~isEmpty

::method copy
  use strict arg
  return self~copy:super~~!renumber

::method uniqueIndexes
  use strict arg
  unique = .Table~new(self~items)
  do index over self~!pick(self~!order, .false)
    unique[index] = .true
  end
  return unique~allIndexes

::method items
  expose values
  use strict arg index = .nil
  if arg(1, 'E') then do
    own = self~!numbers[index]
    if .nil == own then return 0
    return own~size
  end
  if self~!numbers~isEmpty then return 0
  return values~items

::method supplier
  use strict arg index = .nil
  if arg(1, 'E') then entries = self~!entries(index)
  else entries = self~!order
  return .Supplier~new(self~!pick(entries, .true),,
    self~!pick(entries, .false))

::method removeAll
  use strict arg index
  items = self~!pick(self~!entries(index), .true)
  do items~items
    self~!delete(self~!newest(index))
  end
  return items

::method empty
  use strict arg
  self~!clear
  return self

::method union
  use strict arg other
  all = self~copy
  do with index index item item over self~!offered(other)
    all~put(item, index)
  end
  return all

::method difference
  use strict arg other
  rest = self~copy
  do with index index item item over self~!offered(other)
    rest~removeItem(item, index)
  end
  return rest

::method subset
  use strict arg other
  rest = self~copy
  do with index index item item over self~!offered(other)
    rest~removeItem(item, index)
  end
  return rest~isEmpty

::method intersection
  use strict arg other
  shared = self~class~new
  unmatched = self~copy
  do with index index item item over self~!offered(other)
    if \unmatched~hasItem(item, index) then iterate
    unmatched~removeItem(item, index)
    shared~put(item, index)
  end
  return shared

::method xor
  use strict arg other
  odd = self~copy
  extra = self~class~new
  do with index index item item over self~!offered(other)
    if odd~hasItem(item, index) then odd~removeItem(item, index)
    else extra~put(item, index)
  end
  return odd~~putAll(extra)

/* A Supplier of another collection. Only a Relation heeds a map's
   indexes: otherwise each item is its own index. */
::method !offered
  use arg other
  if other~isA(.MapCollection) & \self~isA(.SetCollection) then
    return other~supplier
  if other~isA(.Collection) then items = other~allItems
  else if other~hasMethod('MAKEARRAY') then items = other~makeArray
  else raise syntax 93.948 array(1, 'Collection')
  return .Supplier~new(items, items)

::method !clear
  expose numbers indexes values
  numbers = .Table~new
  indexes = .Array~new
  values = .Array~new

::method !numbers
  expose numbers
  if \var('numbers') then self~!clear
  return numbers

::method !add
  expose numbers indexes values
  use arg item, index
  own = self~!numbers[index]
  if .nil == own then do
    own = .Array~new
    numbers[index] = own
  end
  entry = values~size + 1
  indexes[entry] = index
  values[entry] = item
  own~append(entry)

::method !delete
  expose numbers indexes values
  use arg entry
  if entry = 0 then return .nil
  index = indexes~remove(entry)
  item = values~remove(entry)
  own = numbers[index]
  at = own~size
  do while own[at] \= entry
    at = at - 1
  end
  own~delete(at)
  if own~isEmpty then numbers~remove(index)
  if values~size > 2 * values~items + 16 then self~!renumber
  return item

::method !renumber
  expose indexes values
  self~!numbers
  oldIndexes = indexes~allItems
  oldValues = values~allItems
  self~!clear
  do i = 1 to oldValues~size
    self~!add(oldValues[i], oldIndexes[i])
  end

::method !item
  expose values
  use arg entry
  if entry = 0 then return .nil
  return values[entry]

::method !pick
  expose indexes values
  use arg entries, wantsItems
  picked = .Array~new
  do entry over entries
    if wantsItems then picked~append(values[entry])
    else picked~append(indexes[entry])
  end
  return picked

::method !newest
  use arg index
  own = self~!numbers[index]
  if .nil == own then return 0
  return own[own~size]

/* The entries of an index, the newest first. */
::method !entries
  use arg index
  own = self~!numbers[index]
  entries = .Array~new
  if .nil \== own then do i = own~size to 1 by -1
    entries~append(own[i])
  end
  return entries

::method !holders
  use arg item, entries = (self~!order)
  holders = .Array~new
  do entry over entries
    if item == self~!item(entry) then holders~append(entry)
  end
  return holders

/* Every entry, as ooRexx's 17 buckets hold them. The bytes of a hash
   code add up to its bucket, since 256 // 17 is 1. */
::method !order
  expose indexes
  self~!numbers
  buckets = .Array~new(17)
  do entry = indexes~size to 1 by -1
    if \indexes~hasIndex(entry) then iterate
    code = left(indexes[entry]~hashCode, 8, d2c(0))
    sum = 0
    do i = 1 to 8
      sum = sum + c2d(substr(code, i, 1))
    end
    bucket = sum // 17 + 1
    if \buckets~hasIndex(bucket) then buckets[bucket] = .Array~new
    buckets[bucket]~append(entry)
  end
  entries = .Array~new
  do bucket over buckets
    do entry over bucket
      entries~append(entry)
    end
  end
  return entries

::class "Relation" public inherit Pairs

::method "[]="
  use strict arg item, index
  self~!add(item, index)

::method put
  use strict arg item, index
  self~!add(item, index)

::method hasItem
  use strict arg item, index = .nil
  if arg(2, 'O') then return self~!holders(item)~items > 0
  return self~!holders(item, self~!entries(index))~items > 0

::method removeItem
  use strict arg item, index = .nil
  if arg(2, 'O') then holders = self~!holders(item)
  else holders = self~!holders(item, self~!entries(index))
  if holders~isEmpty then return .nil
  return self~!delete(holders[1])

::class "Bag" public inherit Pairs SetCollection

::method of class
  bag = self~new
  do i = 1 to arg()
    if arg(i, 'O') then raise syntax 93.903 array(i)
    bag~!add(arg(i), arg(i))
  end
  return bag

::method "[]="
  use strict arg item, index = .nil
  if arg(2, 'E') then if \(item == index) then raise syntax 93.949
  self~!add(item, item)

::method put
  use strict arg item, index = .nil
  if arg(2, 'E') then if \(item == index) then raise syntax 93.949
  self~!add(item, item)

::method hasItem
  use strict arg item, index = .nil
  if arg(2, 'E') then if \(item == index) then return .nil
  return self~!newest(item) > 0

::method removeItem
  use strict arg item, index = .nil
  if arg(2, 'E') then if \(item == index) then return .nil
  return self~!delete(self~!newest(item))

::method putAll
  use strict arg other
  do with item item over self~!offered(other)
    self~put(item)
  end
  return self
