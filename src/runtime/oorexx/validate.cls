/* Validate, whose methods raise SYNTAX for an unfit argument. */

::class "Validate" public

::method number class
  use strict arg name, value
  if \datatype(value, 'N') then raise syntax 88.902 array(name, value)

::method numberRange class
  use strict arg name, value, least, most, digits = 9
  numeric digits digits
  if datatype(value, 'N') then
    if value >= least & value <= most then return
  raise syntax 88.907 array(name, least, most, value)

::method nonNegativeNumber class
  use strict arg name, value, digits = 9
  numeric digits digits
  if datatype(value, 'N') then if value >= 0 then return
  raise syntax 88.925 array(name, value)

::method positiveNumber class
  use strict arg name, value, digits = 9
  numeric digits digits
  if datatype(value, 'N') then if value > 0 then return
  raise syntax 88.926 array(name, value)

::method wholeNumber class
  use strict arg name, value, digits = 9
  numeric digits digits
  if datatype(value, 'W') then return
  raise syntax 88.903 array(name, value)

::method wholeNumberRange class
  use strict arg name, value, least, most, digits = 9
  numeric digits digits
  if datatype(value, 'W') then
    if value >= least & value <= most then return
  raise syntax 88.907 array(name, least, most, value)

::method nonNegativeWholeNumber class
  use strict arg name, value, digits = 9
  numeric digits digits
  if datatype(value, 'W') then if value >= 0 then return
  raise syntax 88.904 array(name, value)

::method positiveWholeNumber class
  use strict arg name, value, digits = 9
  numeric digits digits
  if datatype(value, 'W') then if value > 0 then return
  raise syntax 88.905 array(name, value)

::method length class
  use strict arg name, value, digits = 18
  numeric digits digits
  if datatype(value, 'W') then if value >= 0 then return
  raise syntax 88.911 array(name, value)

::method position class
  use strict arg name, value, digits = 18
  numeric digits digits
  if datatype(value, 'W') then if value > 0 then return
  raise syntax 88.912 array(name, value)

::method logical class
  use strict arg name, value
  if '' || value == 0 | '' || value == 1 then return
  raise syntax 88.927 array(name, value)

::method classType class
  use strict arg name, value, class
  if \value~isA(class) then raise syntax 88.914 array(name, class~id)

::method requestClassType class
  use strict arg name, value, class
  if value~isA(class) then return value
  made = value~request(class~id)
  if .nil \== made then return made
  raise syntax 93.978 array(name, class~id, value)
