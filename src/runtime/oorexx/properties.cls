/* Properties: a Directory of strings that a stream can hold. */

::class "Properties" subclass Directory public

::method load class
  use strict arg source
  return .Properties~new~~load(source)

::method load
  use strict arg source
  stream = source
  if source~isA(.String) then stream = .Stream~new(source)
  do line over stream~arrayIn
    line = line~strip('L')
    if line == '' | abbrev(line, '--') then iterate
    parse var line name '=' value
    self~put(value, name~strip)
  end
  if source~isA(.String) then stream~close

::method save
  use strict arg target
  stream = target
  if target~isA(.String) then
    stream = .Stream~new(target)~~open('WRITE REPLACE')
  do with index name item value over self~supplier
    stream~lineOut(name'='value)
  end
  if target~isA(.String) then stream~close

::method "[]="
  use strict arg value, name
  self~put:super(self~!text(value, 1), name)

::method put
  use strict arg value, name
  self~put:super(self~!text(value, 1), name)

::method setProperty
  use strict arg name, value
  self~put:super(self~!text(value, 2), name)

::method getProperty
  use strict arg name, default = .nil
  value = self~at(name)
  if .nil == value then return default
  return value

::method setWhole
  use strict arg name, value
  if \datatype(value, 'W') then raise syntax 93.905 array(2, value)
  self~setProperty(name, value)

::method getWhole
  use strict arg name, default = .nil
  value = self~getProperty(name, default)
  if \datatype(value, 'W') then raise syntax 26.901 array(value)
  return value

::method setLogical
  use strict arg name, value
  self~setProperty(name, value~?('true', 'false'))

::method getLogical
  use strict arg name, default = .nil
  value = self~getProperty(name, default)
  if value == 1 | value == 'true' then return .true
  if value == 0 | value == 'false' then return .false
  raise syntax 34.904 array(value)

::method !text
  use arg value, position
  text = value~request('STRING')
  if .nil == text then raise syntax 93.938 array(position)
  return text
