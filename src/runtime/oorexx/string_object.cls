/* What a program's own subclass of String descends from. A string here
   has no class of its own, so this holds one and answers for it. */

::class "!StringObject" public

::method new class
  use strict arg text, ...
  instance = ub_instance(self)~~!hold('' || text)
  forward to (instance) message 'INIT' arguments (arg(2, 'A')) continue
  return instance

::method !hold
  expose text
  use arg text

::method isA
  use strict arg class
  return ub_identical(class, .String) | self~isA:super(class)

::method isInstanceOf
  use strict arg class
  return self~isA(class)

::method unknown
  expose text
  use arg name, arguments
  forward to (text) message (name) arguments (arguments)

::method makeString
  expose text
  forward to (text)

::method string
  expose text
  forward to (text)

::method hashCode
  expose text
  forward to (text)

::method "="
  expose text
  forward to (text)

::method "=="
  expose text
  forward to (text)

::method "\="
  expose text
  forward to (text)

::method "\=="
  expose text
  forward to (text)

::method "<>"
  expose text
  forward to (text)

::method "><"
  expose text
  forward to (text)

::method "<"
  expose text
  forward to (text)

::method "<="
  expose text
  forward to (text)

::method ">"
  expose text
  forward to (text)

::method ">="
  expose text
  forward to (text)

::method "+"
  expose text
  forward to (text)

::method "-"
  expose text
  forward to (text)

::method "*"
  expose text
  forward to (text)

::method "/"
  expose text
  forward to (text)

::method "%"
  expose text
  forward to (text)

::method "//"
  expose text
  forward to (text)

::method "**"
  expose text
  forward to (text)

::method !asItem
  expose text
  return text
