/* Set, as a Table in which each member is its own index. */

::class "Set" public inherit MapCollection SetCollection

::method of class
  set = self~new
  do i = 1 to arg()
    if arg(i, 'O') then raise syntax 93.903 array(i)
    set~!add(arg(i))
  end
  return set

::method init
  expose members
  use strict arg size = 0
  if \var('members') then members = .Table~new(size)

::method "[]="
  use strict arg item, index = .nil
  if arg(2, 'E') then if \(item == index) then raise syntax 93.949
  self~!add(item)

::method put
  use strict arg item, index = .nil
  if arg(2, 'E') then if \(item == index) then raise syntax 93.949
  self~!add(item)

::method "[]"
  use strict arg item
  return self~!members[item]

::method at
  use strict arg item
  return self~!members[item]

::method index
  use strict arg item
  return self~!members[item]

::method hasIndex
  use strict arg item
  return self~!members~hasIndex(item)

::method hasItem
  use strict arg item
  return self~!members~hasIndex(item)

::method remove
  use strict arg item
  return self~!members~remove(item)

::method removeItem
  use strict arg item
  return self~!members~remove(item)

::method allIndexes
  use strict arg
  return self~!members~allIndexes

::method allItems
  use strict arg
  return self~!members~allIndexes

::method makeArray
  use strict arg
  return self~!members~allIndexes

::method items
  use strict arg
  return self~!members~items

::method isEmpty
  use strict arg
  return self~!members~isEmpty

::method supplier
  use strict arg
  return self~!members~supplier

::method copy
  use strict arg
  return self~copy:super~~!keepApart

::method empty
  use strict arg
  self~!members~empty
  return self

::method putAll
  use strict arg other
  do item over self~!listed(other)
    self~put(item)
  end
  return self

::method union
  use strict arg other
  all = self~copy
  do item over self~!listed(other)
    if \all~hasIndex(item) then all~put(item)
  end
  return all

::method intersection
  use strict arg other
  shared = self~class~new
  do item over self~!listed(other)
    if self~hasIndex(item) then shared~put(item)
  end
  return shared

::method xor
  use strict arg other
  odd = self~copy
  do item over self~!listed(other)
    if self~hasIndex(item) then odd~remove(item)
    else odd~put(item)
  end
  return odd

::method subset
  use strict arg other
  rest = self~copy
  do item over self~!listed(other)
    rest~remove(item)
  end
  return rest~isEmpty

::method !listed
  use arg other
  if other~isA(.Collection) then return other~allItems
  if other~hasMethod('MAKEARRAY') then return other~makeArray
  raise syntax 93.948 array(1, 'Collection')

/* A subclass need not pass INIT on. */
::method !members
  expose members
  if \var('members') then members = .Table~new
  return members

::method !add
  use arg item
  self~!members[item] = item

::method !keepApart
  expose members
  members = self~!members~copy
