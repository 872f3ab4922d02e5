/* Stream and its mixins. */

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
  raise notready description (name) additional (self),
    return (word(device~!status, 1))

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
  raise notready description (name) additional (self),
    return (text)

::method charIn
  expose name device
  use strict arg start = 1, length = 1
  .Validate~nonNegativeWholeNumber(2, length)
  if arg(1, 'E') then device~!seek('READ', 'CHAR', '=', start)
  if length = 0 then return ''
  text = device~!read(length % 1)
  if device~!isReady then return text
  raise notready description (name) additional (self),
    return (text)

::method lineOut
  expose name device
  use strict arg text = '', line = 1
  if arg() = 0 then device~!close
  if arg(2, 'E') then device~!seek('WRITE', 'LINE', '=', line)
  if arg(1, 'O') then return 0
  device~!writeLine('' || text)
  if device~!isReady then return 0
  raise notready description (name) additional (self),
    return 1

::method charOut
  expose name device
  use strict arg text = '', start = 1
  if arg() = 0 then device~!close
  if arg(2, 'E') then device~!seek('WRITE', 'CHAR', '=', start)
  if arg(1, 'O') then return 0
  device~!write('' || text)
  if device~!isReady then return 0
  raise notready description (name) additional (self),
    return (length(text))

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
