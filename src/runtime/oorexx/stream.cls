/* Stream, and the devices that do its work. Only this file has the
   interpreter's stream functions. */

::class "InputStream" mixinclass Object public

::method lineIn abstract
::method lines abstract
::method charIn abstract
::method chars abstract
::method arrayIn external "refused"

::method open

::method close

::method lineOut
  raise syntax 93.963

::method charOut
  raise syntax 93.963

::method position
  raise syntax 93.963

::class "OutputStream" mixinclass Object public

::method lineOut abstract
::method charOut abstract

::method open

::method close

::method arrayOut
  use strict arg lines
  do line over lines
    self~lineOut(line)
  end

::method lineIn
  raise syntax 93.963

::method lines
  raise syntax 93.963

::method charIn
  raise syntax 93.963

::method chars
  raise syntax 93.963

::method position
  raise syntax 93.963

::class "InputOutputStream" mixinclass Object public,
  inherit InputStream OutputStream

::class "Stream" mixinclass InputOutputStream public

::method init
  use strict arg name
  if .nil == name then raise syntax 93.938 array(1)
  standard = translate(strip(name, 'T', ':'))
  select
    when standard == 'STDIN' then device = .Keyboard~new
    when standard == 'STDOUT' then device = .Screen~new
    when standard == 'STDERR' then device = .ErrorScreen~new
    otherwise device = .FileDevice~new('' || name)
  end
  self~!connect('' || name, device)

::method !connect
  expose name device
  use arg name, device

::method string
  expose name
  use strict arg
  return name

::method state
  expose device
  use strict arg
  parse value device~!status with state ':'
  return state

::method description
  expose device
  use strict arg
  return device~!status

::method open
  expose name device
  use strict arg options = ''
  device~!open(translate(options))
  if device~!isReady then return 'READY:'
  raise notready description (name) return (word(device~!status, 1))

::method close
  expose device
  use strict arg
  return device~!close

::method flush
  use strict arg
  return 'READY:'

::method lineIn
  expose name device
  use strict arg line = 1, count = 1
  if count \= 0 & count \= 1 then raise syntax 93.900,
    array('LINEIN reads one line or none; found "'count'"')
  if arg(1, 'E') then device~!seek('READ', 'LINE', '=', line)
  if count = 0 then return ''
  text = device~!readLine
  if device~!isReady then return text
  raise notready description (name) return (text)

::method charIn
  expose name device
  use strict arg start = 1, length = 1
  .Validate~nonNegativeWholeNumber(2, length)
  if arg(1, 'E') then device~!seek('READ', 'CHAR', '=', start)
  if length = 0 then return ''
  text = device~!read(length % 1)
  if device~!isReady then return text
  raise notready description (name) return (text)

::method lineOut
  expose name device
  use strict arg text = '', line = 1
  if arg() = 0 then device~!close
  if arg(2, 'E') then device~!seek('WRITE', 'LINE', '=', line)
  if arg(1, 'O') then return 0
  device~!writeLine('' || text)
  if device~!isReady then return 0
  raise notready description (name) return 1

::method charOut
  expose name device
  use strict arg text = '', start = 1
  if arg() = 0 then device~!close
  if arg(2, 'E') then device~!seek('WRITE', 'CHAR', '=', start)
  if arg(1, 'O') then return 0
  device~!write('' || text)
  if device~!isReady then return 0
  raise notready description (name) return (length(text))

::method say
  use strict arg text = ''
  return self~lineOut(text)

::method lines
  expose device
  use strict arg option = 'C'
  letter = translate(left(option, 1))
  if letter == 'C' then return device~!lines
  if letter == 'N' then return device~!chars > 0
  raise syntax 93.915 array('CN', option)

::method chars
  expose device
  use strict arg
  return device~!chars

::method arrayIn
  expose device
  use strict arg unit = 'L'
  byLine = self~!meansLines(unit)
  all = .Array~new
  do forever
    if byLine then text = device~!readLine
    else text = device~!read(1)
    if \device~!isReady then return all
    all~append(text)
  end

::method makeArray
  forward message 'ARRAYIN'

::method arrayOut
  expose device
  use strict arg items, unit = 'L'
  byLine = self~!meansLines(unit)
  written = 0
  do item over items
    if byLine then self~lineOut(item)
    else self~charOut(item)
    if \device~!isReady then return items~items - written
    written = written + 1
  end
  return 0

::method supplier
  expose device
  use strict arg
  wasClosed = device~!status == 'UNKNOWN:'
  before = device~!linesRead
  lines = self~arrayIn
  numbers = .Array~new
  do i = 1 to lines~items
    numbers~append(before + i)
  end
  if wasClosed then device~!close
  return .Supplier~new(lines, numbers)

::method position
  use strict arg options
  return self~!move(translate(options))

::method seek
  use strict arg options
  return self~!move(translate(options))

::method qualify
  expose device
  use strict arg
  return device~!query('NAME', '')

::method query
  expose device
  use strict arg question
  parse upper var question topic options
  topic = self~!keyword(topic,,
    'DATETIME EXISTS HANDLE POSITION SEEK SIZE STREAMTYPE TIMESTAMP')
  return device~!query(topic, options)

::method command
  use strict arg command
  parse upper var command verb options
  verb = self~!keyword(verb, 'CLOSE FLUSH OPEN POSITION QUERY SEEK')
  select
    when verb == 'CLOSE' then return self~close
    when verb == 'FLUSH' then return self~flush
    when verb == 'OPEN' then return self~open(options)
    when verb == 'QUERY' then return self~query(options)
    otherwise return self~position(options)
  end

::method uninit
  self~close

/* The first of the keywords that starts with the text. */
::method !keyword
  use arg text, keywords
  at = pos(' 'text, ' 'keywords)
  if at > 0 then return word(substr(keywords, at), 1)
  raise syntax 93.914 array(1, keywords, text)

::method !meansLines
  use arg unit
  letter = translate(left(unit, 1))
  if letter == 'L' | letter == 'C' then return letter == 'L'
  raise syntax 93.915 array('CL', unit)

::method !move
  expose device
  use arg options
  parse value 'BOTH CHAR =' with side unit origin offset
  do while options \= ''
    parse var options option options
    if pos(left(option, 1), '=<+-') > 0 then
      parse var option origin +1 option
    if option == '' then iterate
    if datatype(option, 'W') then offset = option
    else do
      option = self~!keyword(option, 'READ WRITE CHAR LINE')
      if option == 'READ' | option == 'WRITE' then side = option
      else unit = option
    end
  end
  if offset == '' then raise syntax 93.903 array('SEEK')
  return device~!seek(side, unit, origin, offset)

/* What a device does unless it knows better: it has nothing to read,
   takes nothing, and has no positions. */
::class "Device"

::method !isStandard class
  name = translate(strip(arg(1), 'T', ':'))
  return name == '' | wordpos(name, 'STDIN STDOUT STDERR') > 0

::method !output class
  use arg name, isGiven, text, ending
  if \isGiven then return 0
  if abbrev(translate(name), 'STDERR') then device = .ErrorScreen~new
  else device = .Screen~new
  device~!write(text || ending)
  return 0

::method !status
  expose status
  if var('status') then return status
  return 'READY:'

::method "!status="
  expose status
  use arg status

::method !isReady
  return self~!status == 'READY:'

::method !noteEnd
  self~!status = word('READY: NOTREADY:EOF', 1 + arg(1))

::method !open
  self~!status = 'READY:'

::method !close
  return 'READY:'

::method !read
  self~!status = 'ERROR:9 Bad file descriptor'
  return ''

::method !readLine
  return self~!read(1)

::method !write
  self~!status = 'ERROR:9 Bad file descriptor'

::method !writeLine
  self~!write(arg(1) || .endOfLine)

::method !chars
  return 0

::method !lines
  return self~!chars > 0

::method !linesRead
  return 0

::method !seek
  raise syntax 93.958

::method !query
  if arg(1) == 'STREAMTYPE' then return 'TRANSIENT'
  raise syntax 93.900 array('A standard stream cannot be asked' arg(1))

::class "Screen" subclass Device

::method !write
  written = charout(, arg(1))

::method !writeLine
  say arg(1)

::class "ErrorScreen" subclass Device

::method !write
  parse upper version name .
  if pos('OOREXX', name) > 0 then written = charout('STDERR', arg(1))
  else written = charout('<STDERR>', arg(1))

/* Only by reading can Regina tell that a pipe has no more. A line that
   was read for that waits on the stack, where PULL finds it too. REST
   is what is left of such a line that is read by the character. */
::class "Keyboard" subclass Device

::method init
  expose waiting rest
  waiting = .false
  rest = ''

::method !chars
  expose waiting rest
  if waiting & queued() > 0 | rest \== '' then return 1
  if chars() > 0 then return chars()
  if queued() > 0 then return lines() > 0
  line = self~!fetch
  waiting = .nil \== line
  if waiting then push line
  return waiting

::method !readLine
  expose rest
  self~!unstack
  if rest == '' then line = self~!fetch
  else line = left(rest, length(rest) - 1)
  rest = ''
  self~!noteEnd(.nil == line)
  if .nil == line then return ''
  return line

::method !read
  expose rest
  use arg length
  self~!unstack
  if length(rest) < length then
    rest = rest || charin(, , length - length(rest))
  self~!noteEnd(length(rest) < length)
  text = left(rest, min(length, length(rest)))
  rest = substr(rest, length + 1)
  return text

::method !unstack
  expose waiting rest
  if waiting & queued() > 0 then do
    parse pull rest
    rest = rest || .endOfLine
  end
  waiting = .false

::method !fetch
  if lines() = 0 then return .nil
  sure = chars() > 0
  line = linein()
  if line == '' & \sure then if lines() = 0 then return .nil
  return line

/* A file. It keeps its own positions, which interpreters do not agree
   on, and in AHEAD what it has read of the file from READAT on.
   LASTCOUNT spares counting all its lines again and again. */
::class "FileDevice" subclass Device

::method init
  expose name mode
  use arg name
  mode = ''
  self~!status = 'UNKNOWN:'

::method !open
  expose name mode readAt writeAt ahead lastCount
  use arg options
  self~!close
  parse value 'BOTH' with wanted start
  do option over options~subWords
    select
      when abbrev('READ', option, 3) then wanted = 'READ'
      when abbrev('WRITE', option) then wanted = 'WRITE'
      when abbrev('BOTH', option, 2) then wanted = 'BOTH'
      when abbrev('APPEND', option, 2) then start = ''
      when abbrev('REPLACE', option, 3) then start = 'REPLACE'
      when abbrev('NOBUFFER', option, 3) then nop
      when abbrev(option, 'SHARE') then nop
      when abbrev('BINARY', option, 2) then nop
      otherwise raise syntax 93.900,
        array('A stream cannot be opened with' option)
    end
  end
  if wanted == 'READ' then answer = stream(name, 'C', 'OPEN READ')
  else answer = stream(name, 'C', 'OPEN BOTH' start)
  if \abbrev(answer, 'READY') then do
    self~!status = answer self~!reason(answer)
    return
  end
  parse value wanted 1 (self~!size + 1),
    with mode readAt writeAt ahead lastCount
  self~!status = 'READY:'

::method !reason
  if arg(1) == 'ERROR:2' then return 'No such file or directory'
  if arg(1) == 'ERROR:13' then return 'Permission denied'
  return 'The file cannot be opened'

::method !close
  expose name mode
  self~!status = 'UNKNOWN:'
  if mode == '' then return ''
  answer = stream(name, 'C', 'CLOSE')
  mode = ''
  return 'READY:'

/* Opens the file if that is still to do, and says whether it can now
   be used to READ or to WRITE. */
::method !allows
  expose name mode
  use arg purpose
  if mode == '' & purpose == 'WRITE' then self~!open('BOTH')
  else if mode == '' then do
    self~!open('READ')
    if mode \== '' then mode = 'EITHER'
  end
  if mode == 'EITHER' & purpose == 'WRITE' then do
    answer = stream(name, 'C', 'OPEN BOTH')
    if abbrev(answer, 'READY') then mode = 'BOTH'
    else mode = 'READ'
  end
  if mode == '' then return .false
  if mode \== 'READ' | purpose == 'READ' then return .true
  self~!status = 'ERROR:13' self~!reason('ERROR:13')
  return .false

::method !size
  expose name
  return word(stream(name, 'C', 'QUERY SIZE') 0, 1)

/* At most LENGTH characters from START on. */
::method !part
  expose name
  use arg start, length
  length = min(length, self~!size - start + 1)
  if length < 1 then return ''
  return charin(name, start, length)

::method !chars
  expose readAt
  if \self~!allows('READ') then return 0
  return max(0, self~!size - readAt + 1)

::method !lines
  expose readAt lastCount
  if self~!chars = 0 then return 0
  size = self~!size
  parse var lastCount from oldSize count
  if oldSize == size & from <= readAt then
    count = count - self~!endsIn(from, readAt - from)
  else count = self~!endsIn(readAt, size - readAt) + 1
  lastCount = readAt size count
  return count

::method !endsIn
  use arg start, length
  return self~!part(start, length)~countStr(.endOfLine)

::method !linesRead
  expose mode readAt
  if mode == '' then return 0
  return self~!endsIn(1, readAt - 1)

::method !read
  expose readAt ahead
  use arg length
  if \self~!allows('READ') then return ''
  if length(ahead) < length then
    ahead = self~!part(readAt, max(length, 1024))
  text = left(ahead, min(length, length(ahead)))
  ahead = substr(ahead, length(text) + 1)
  readAt = readAt + length(text)
  self~!noteEnd(length(text) < length)
  return text

::method !readLine
  expose readAt ahead
  if \self~!allows('READ') then return ''
  do while pos(.endOfLine, ahead) = 0
    more = self~!part(readAt + length(ahead), length(ahead) + 1024)
    if more == '' then return self~!read(max(1, length(ahead)))
    ahead = ahead || more
  end
  line = self~!read(pos(.endOfLine, ahead))
  return left(line, length(line) - 1,
    - (right(line, 2) == d2c(13) || .endOfLine))

::method !write
  expose name writeAt ahead lastCount
  use arg text
  if \self~!allows('WRITE') then return
  unwritten = charout(name, text, writeAt)
  writeAt = writeAt + length(text) - unwritten
  ahead = ''
  lastCount = ''
  if unwritten = 0 then self~!status = 'READY:'
  else self~!status = 'ERROR:5 Input/output error'

/* Moves one position or both, and gives the new one in that unit. */
::method !seek
  expose mode readAt writeAt ahead
  use arg side, unit, origin, offset
  .Validate~wholeNumber(1, offset)
  if mode == '' & side == 'WRITE' then self~!allows('WRITE')
  else if mode == '' then self~!allows('READ')
  if mode == '' then return 0
  at = readAt
  if side == 'WRITE' | side mode == 'BOTH WRITE' then at = writeAt
  if origin == '<' then at = self~!size + 1
  if unit == 'LINE' then at = self~!endsIn(1, at - 1) + 1
  if unit == 'LINE' & origin == '<' then at = at - 1,
    + (self~!part(max(1, self~!size), 1) \== .endOfLine)
  select
    when origin == '=' then target = offset % 1
    when origin == '+' then target = at + offset
    otherwise target = at - offset
  end
  at = max(1, target)
  if unit == 'LINE' then at = self~!startOf(at)
  if side \== 'WRITE' then readAt = at
  if side \== 'READ' then writeAt = at
  ahead = ''
  self~!status = 'READY:'
  if unit == 'LINE' then return self~!endsIn(1, at - 1) + 1
  return at

::method !startOf
  use arg line
  text = self~!part(1, self~!size)
  at = 1
  do line - 1
    at = pos(.endOfLine, text, at) + 1
    if at = 1 then return length(text) + 1
  end
  return at

::method !query
  expose name mode readAt writeAt
  use arg topic, options
  if topic == 'STREAMTYPE' then
    return word('PERSISTENT UNKNOWN', 1 + (mode == ''))
  if topic == 'NAME' then return qualify(name)
  if topic == 'HANDLE' then
    raise syntax 93.900 array('A file cannot be asked its HANDLE')
  if topic \== 'POSITION' & topic \== 'SEEK' then
    return stream(name, 'C', 'QUERY' topic)
  if mode == '' then return ''
  at = readAt
  if pos(' W', ' 'options) > 0 | mode == 'WRITE' then at = writeAt
  if pos(' L', ' 'options) > 0 then return self~!endsIn(1, at - 1) + 1
  return at

/* The stream functions, for a name that may be of a standard stream. */

::routine lineOut public
  use strict arg name = '', text = '', line = 1
  if .Device~!isStandard(name) then
    return .Device~!output(name, arg(2, 'E'), text, .endOfLine)
  if arg(3, 'O') & arg(2, 'O') then return lineout(name)
  if arg(3, 'O') then return lineout(name, text)
  if arg(2, 'O') then return lineout(name, , line)
  return lineout(name, text, line)

::routine charOut public
  use strict arg name = '', text = '', start = 1
  if .Device~!isStandard(name) then
    return .Device~!output(name, arg(2, 'E'), text, '')
  if arg(3, 'O') & arg(2, 'O') then return charout(name)
  if arg(3, 'O') then return charout(name, text)
  if arg(2, 'O') then return charout(name, , start)
  return charout(name, text, start)

::routine lineIn public
  use strict arg name = '', line = 1, count = 1
  if .Device~!isStandard(name) then do
    text = .stdin~lineIn(, count)
    ended = .stdin~state \== 'READY'
  end
  else do
    if arg(2, 'O') then text = linein(name, , count)
    else text = linein(name, line, count)
    ended = stream(name) \== 'READY'
  end
  if \ended then return text
  raise notready description (word(name 'STDIN', 1)) return (text)

::routine charIn public
  use strict arg name = '', start = 1, length = 1
  if .Device~!isStandard(name) then text = .stdin~charIn(, length)
  else if arg(2, 'O') then text = charin(name, , length)
  else text = charin(name, start, length)
  if length(text) = length then return text
  raise notready description (word(name 'STDIN', 1)) return (text)

::routine lines public
  use strict arg name = '', option = 'N'
  if .Device~!isStandard(name) then return .stdin~lines(option)
  if arg(2, 'O') then return lines(name)
  return lines(name, option)

::routine chars public
  use strict arg name = ''
  if .Device~!isStandard(name) then return .stdin~chars
  return chars(name)

::routine stream public
  use strict arg name, option = 'S', command = ''
  letter = translate(left(option, 1))
  if \.Device~!isStandard(name) then do
    if arg(3, 'O') then return stream(name, option)
    return stream(name, option, command)
  end
  standard = .stdout
  if abbrev(translate(name), 'STDIN') then standard = .stdin
  if letter == 'S' then return standard~state
  if letter == 'D' then return standard~description
  return standard~command(command)
