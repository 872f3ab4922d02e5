/* The classes that the translator itself brings in. */

/* A variable that is passed as >name lives in one of these. */
::class "VariableReference" public

::method init
  expose name value
  use arg name, value

::attribute name get
::attribute value get

::method "value="
  expose name value
  if right(name, 1) == '.' then
    return ub_untranslated('an assignment to a stem through its reference')
  use strict arg value

/* Nothing else answers these, so USE ARG >name fails on anything else. */
::method !asVariable
  expose name
  if right(name, 1) == '.' then raise syntax 88.930 array(name)
  return self

::method !asStem
  expose name value
  if right(name, 1) \== '.' then raise syntax 88.929 array(name)
  return value

::method makeString
  expose value
  return '' || value

::method unknown
  expose value
  use strict arg name, arguments
  forward to (value) message (name) arguments (arguments)

/* Comes first among the ancestors of a class whose metaclass is
   Singleton. */
::class "!Singleton" mixinclass Object public

::method new class
  expose only
  if var('only') then return only
  forward class (super) continue
  only = result
  return only

::method copy
  return self
