/* Stem. Its layout and its quick paths are in ../stem.rexx. */

::class "Stem" public inherit Entries

/* Sends a subclass INIT with the arguments after the first. */
::method new class external "ub_stem_instance"

::method "[]" external "ub_stem_at"
::method at external "ub_stem_at"
::method "[]=" external "ub_stem_put"
::method put external "ub_stem_put"
::method hasIndex external "ub_stem_lists"
::method remove external "ub_stem_take"
::method allIndexes external "ub_stem_indexes"
::method makeArray external "ub_stem_indexes"
::method !indexes external "ub_stem_indexes"
::method !take external "ub_stem_take"

::method toDirectory
  use strict arg
  directory = .Directory~new
  do tail over ub_stem_indexes(self)
    directory[tail] = ub_map_item(self, tail)
  end
  return directory

::method request
  use strict arg class
  if translate(class) == 'ARRAY' then return ub_stem_indexes(self)
  return ub_stem_at(self)~request(class)

/* In all else a Stem stands for its default. */
::method unknown
  use strict arg name, arguments
  forward to (ub_stem_at(self)) message (name) arguments (arguments)

::method !asItem
  return ub_stem_at(self)~string

::method string
  use strict arg
  return ub_stem_at(self)~string

::method "=="
  use strict arg other
  return ub_stem_at(self) == other

::method "="
  use strict arg other
  return ub_stem_at(self) = other

::method "\=="
  use strict arg other
  return ub_stem_at(self) \== other

::method "\="
  use strict arg other
  return ub_stem_at(self) \= other

::method "<>"
  use strict arg other
  return ub_stem_at(self) <> other

::method "><"
  use strict arg other
  return ub_stem_at(self) >< other
