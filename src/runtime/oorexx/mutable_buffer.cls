/* MutableBuffer. It holds TEXT followed by RECENT, which spares copying
   all of it for each APPEND. ROOM is what GETBUFFERSIZE reports. */

::class "MutableBuffer" public

::method new class
  use strict arg text = '', size = 256, ...
  if \datatype(size, 'W') | size < 0 then
    raise syntax 93.923 array(size)
  return self~new:super~~!start('' || text, size % 1)

::method append
  expose text recent room
  if \var('room') then self~!text
  if arg() = 0 then raise syntax 93.903 array(1)
  do i = 1 to arg()
    if arg(i, 'O') then raise syntax 93.903 array(i)
    if .nil == arg(i) then raise syntax 88.909 array(i)
    recent = recent || arg(i)
  end
  if length(recent) > 200 then self~!text
  return self

::method setText
  use strict arg text
  return self~!become('' || text)

::method getBufferSize
  expose room
  use strict arg
  self~!text
  return room

::method setBufferSize
  expose room firstRoom
  use strict arg size
  self~!become(self~!text~substr(1, min(size, length(self~!text))))
  if size > 0 then room = size % 1
  else room = min(room, firstRoom)
  return self

::method "[]="
  use strict arg new, start, length = (length(new))
  return self~!become(self~!text~replaceAt(new, start, length))

::method delete
  use strict arg start = 1, length = (length(self~!text))
  return self~!become(self~!text~delStr(start, length))

::method string
  use strict arg
  return self~!text

::method makeString
  use strict arg
  return self~!text

/* These change the text as a String's methods would. */
::method caselessChangeStr
  forward to (self~!text) continue
  return self~!become(result)

::method changeStr
  forward to (self~!text) continue
  return self~!become(result)

::method delStr
  forward to (self~!text) continue
  return self~!become(result)

::method delWord
  forward to (self~!text) continue
  return self~!become(result)

::method insert
  forward to (self~!text) continue
  return self~!become(result)

::method lower
  forward to (self~!text) continue
  return self~!become(result)

::method overlay
  forward to (self~!text) continue
  return self~!become(result)

::method replaceAt
  forward to (self~!text) continue
  return self~!become(result)

::method space
  forward to (self~!text) continue
  return self~!become(result)

::method translate
  forward to (self~!text) continue
  return self~!become(result)

::method upper
  forward to (self~!text) continue
  return self~!become(result)

/* These only read it. */
::method "[]"
  forward to (self~!text)

::method caselessContains
  forward to (self~!text)

::method caselessContainsWord
  forward to (self~!text)

::method caselessCountStr
  forward to (self~!text)

::method caselessEndsWith
  forward to (self~!text)

::method caselessLastPos
  forward to (self~!text)

::method caselessMatch
  forward to (self~!text)

::method caselessMatchChar
  forward to (self~!text)

::method caselessPos
  forward to (self~!text)

::method caselessStartsWith
  forward to (self~!text)

::method caselessWordPos
  forward to (self~!text)

::method contains
  forward to (self~!text)

::method containsWord
  forward to (self~!text)

::method countStr
  forward to (self~!text)

::method endsWith
  forward to (self~!text)

::method lastPos
  forward to (self~!text)

::method length
  forward to (self~!text)

::method makeArray
  forward to (self~!text)

::method match
  forward to (self~!text)

::method matchChar
  forward to (self~!text)

::method pos
  forward to (self~!text)

::method startsWith
  forward to (self~!text)

::method subChar
  forward to (self~!text)

::method substr
  forward to (self~!text)

::method subWord
  forward to (self~!text)

::method subWords
  forward to (self~!text)

::method verify
  forward to (self~!text)

::method word
  forward to (self~!text)

::method wordIndex
  forward to (self~!text)

::method wordLength
  forward to (self~!text)

::method wordPos
  forward to (self~!text)

::method words
  forward to (self~!text)

::method !asItem
  return self~!text

::method !start
  expose text recent room firstRoom
  use arg text, firstRoom
  recent = ''
  room = max(firstRoom, length(text))

::method !text
  expose text recent room
  if \var('room') then raise syntax 93.900,
    array('A subclass of MutableBuffer has no text until INIT is over')
  if recent \== '' then self~!become(text || recent)
  return text

::method !become
  expose text recent room
  if \var('room') then self~!text
  use arg text
  recent = ''
  if length(text) > room then room = max(length(text), 2 * room)
  return self
