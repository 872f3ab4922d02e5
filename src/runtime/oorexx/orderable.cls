/* The mixins that give objects an order. */

::class "Comparable" mixinclass Object public

::method compareTo
  use strict arg other
  numeric digits 20
  return sign(self~identityHash - other~identityHash)

::class "Orderable" mixinclass Object public

::method compareTo
  use strict arg other
  numeric digits 20
  return sign(self~identityHash - other~identityHash)

::method "="
  use strict arg other
  if .nil == other then return .false
  return self~compareTo(other) = 0

::method "=="
  use strict arg other
  if .nil == other then return .false
  return self~compareTo(other) = 0

::method "\="
  use strict arg other
  if .nil == other then return .true
  return self~compareTo(other) \= 0

::method "\=="
  use strict arg other
  if .nil == other then return .true
  return self~compareTo(other) \= 0

::method "<>"
  use strict arg other
  if .nil == other then return .true
  return self~compareTo(other) \= 0

::method "><"
  use strict arg other
  if .nil == other then return .true
  return self~compareTo(other) \= 0

::method "<"
  use strict arg other
  if .nil == other then raise syntax 93.973 array('<')
  return self~compareTo(other) < 0

::method "<<"
  use strict arg other
  if .nil == other then raise syntax 93.973 array('<<')
  return self~compareTo(other) < 0

::method ">"
  use strict arg other
  if .nil == other then raise syntax 93.973 array('>')
  return self~compareTo(other) > 0

::method ">>"
  use strict arg other
  if .nil == other then raise syntax 93.973 array('>>')
  return self~compareTo(other) > 0

::method "<="
  use strict arg other
  if .nil == other then raise syntax 93.973 array('<=')
  return self~compareTo(other) <= 0

::method "<<="
  use strict arg other
  if .nil == other then raise syntax 93.973 array('<<=')
  return self~compareTo(other) <= 0

::method "\>"
  use strict arg other
  if .nil == other then raise syntax 93.973 array('\>')
  return self~compareTo(other) <= 0

::method "\>>"
  use strict arg other
  if .nil == other then raise syntax 93.973 array('\>>')
  return self~compareTo(other) <= 0

::method ">="
  use strict arg other
  if .nil == other then raise syntax 93.973 array('>=')
  return self~compareTo(other) >= 0

::method ">>="
  use strict arg other
  if .nil == other then raise syntax 93.973 array('>>=')
  return self~compareTo(other) >= 0

::method "\<"
  use strict arg other
  if .nil == other then raise syntax 93.973 array('\<')
  return self~compareTo(other) >= 0

::method "\<<"
  use strict arg other
  if .nil == other then raise syntax 93.973 array('\<<')
  return self~compareTo(other) >= 0
