/* What every object answers. The translator supplies NEW. */

::class "Object" public

::method init
  use strict arg

::method "==" external "ub_identical"
::method "=" external "ub_identical"

::method "\=="
  use strict arg other
  return \ub_identical(self, other)

::method "\="
  use strict arg other
  return \ub_identical(self, other)

::method "<>"
  use strict arg other
  return \ub_identical(self, other)

::method "><"
  use strict arg other
  return \ub_identical(self, other)

::method "||"
  use strict arg other
  return '' || self || other

::method ""
  use strict arg other
  return '' || self || other

::method " "
  use strict arg other
  return '' || self || ' ' || other

::method class external "ub_class_of"
::method copy external "ub_duplicate"
::method defaultName external "ub_default_name"
::method hashCode external "ub_object_hash"
::method identityHash external "ub_identity"

::method isA
  if arg() = 0 then raise syntax 88.901 array('class')
  use strict arg class
  if \ub_is_a(class, .Class) then
    raise syntax 88.914 array('class', 'Class')
  return ub_is_a(self, class)

::method isInstanceOf
  if arg() = 0 then raise syntax 88.901 array('class')
  use strict arg class
  if \ub_is_a(class, .Class) then
    raise syntax 88.914 array('class', 'Class')
  return ub_is_a(self, class)

::method isNil
  use strict arg
  return ub_identical(self, .nil)

::method string
  use strict arg
  return self~objectName

::method objectName
  use strict arg
  if ub_has_title(self) then return ub_title_of(self)
  return self~defaultName

/* How an Array's MAKESTRING shows it. That does not send STRING. */
::method !asItem
  return self~objectName

/* An Array and a Table leave these to the item or index, so that only
   a program that has objects there gets the code for them. */
::method !sortAmong
  use strict arg array
  array~!sorted(.Comparator~new, 1, ub_array_count(array))

::method !keyIn
  use strict arg table, adding
  return table~!key(self, adding)

::method "objectName="
  use strict arg name
  if name == .nil then raise syntax 93.938 array(1)
  done = ub_entitle(self, '' || name)

::method hasMethod
  use strict arg text
  if words(text) \= 1 then return text == '' | text == ' '
  return pos(' 'translate(text)' ', ' 'ub_method_names(self)' ') > 0

::method request
  use strict arg class
  class = translate(class)
  if class == translate(ub_class_id(ub_class_of(self))) then return self
  if wordpos('MAKE'class, ub_method_names(self)) = 0 then return .nil
  if class == 'STRING' then return self~makeString
  if class == 'ARRAY' then return self~makeArray
  raise syntax 93.900 array('REQUEST makes only a String or an Array;',
    'send MAKE'class 'itself')

::method send
  use strict arg name, ...
  forward message (name) arguments (arg(2, 'A'))

::method sendWith
  use strict arg name, arguments
  forward message (name) arguments (arguments)

::method instanceMethod external "refused"
::method instanceMethods external "refused"
::method run external "refused"
::method setMethod external "refused"
::method unsetMethod external "refused"
::method start external "refused"
::method startWith external "refused"
