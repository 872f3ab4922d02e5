/* The class of .nil, which says that it is an Object. */

::class "Nil" public

::method objectName
  use strict arg
  return 'The NIL object'

::method hashCode
  use strict arg
  return 'EFBEADDE00000000'x

::method copy
  raise syntax 93.970 array(self)

::method !sortAmong
  raise syntax 97.1 array('The NIL object', 'COMPARETO')

::method !keyIn
  return self
