/* What every class answers. */

::class "Class" public

::method id external "ub_class_id"
::method superClass external "ub_superclass"

::method activate
  use strict arg

::method defaultName
  use strict arg
  return 'The' ub_class_id(self) 'class'

::method isSubclassOf
  use strict arg class
  if \ub_is_a(class, .Class) then
    raise syntax 88.914 array('class', 'Class')
  return ub_descends(self, class)

::method isMetaClass
  use strict arg
  return ub_descends(self, .Class)

::method metaClass
  use strict arg
  return .Class

::method copy
  raise syntax 93.970 array(self)

::method annotation external "refused"
::method annotations external "refused"
::method baseClass external "refused"
::method define external "refused"
::method defineMethods external "refused"
::method delete external "refused"
::method enhanced external "refused"
::method inherit external "refused"
::method isAbstract external "refused"
::method method external "refused"
::method methods external "refused"
::method mixinClass external "refused"
::method package external "refused"
::method queryMixinClass external "refused"
::method subclass external "refused"
::method subclasses external "refused"
::method superClasses external "refused"
::method uninherit external "refused"
