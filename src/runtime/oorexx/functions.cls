/* The built-in functions that classic Rexx lacks, or has with less. In
   here a name still means the interpreter's own function, and NUMERIC
   settings are the caller's. */

::routine upper public
  use strict arg text, start = 1, length = (length(text))
  if arg() = 1 then return translate(text)
  return ('' || text)~upper(ub_function_whole(start, 1),,
    ub_function_whole(length, 0))

::routine lower public
  use strict arg text, start = 1, length = (length(text))
  if arg() = 1 then return ('' || text)~lower
  return ('' || text)~lower(ub_function_whole(start, 1),,
    ub_function_whole(length, 0))

::routine changeStr public
  use strict arg needle, text, new, count = (length(text))
  text = '' || text
  return ub_text_change(text, text, '' || needle, '' || new,,
    ub_function_whole(count, 0))

::routine countStr public
  use strict arg needle, text
  return ub_text_count('' || text, '' || needle)

::routine pos public
  use strict arg needle, text, start = 1, length = (length(text))
  return ('' || text)~pos(needle, ub_function_whole(start, 1),,
    ub_function_whole(length, 0))

::routine lastPos public
  use strict arg needle, text, start = (max(1, length(text))),,
    length = (length(text))
  return ('' || text)~lastPos(needle, ub_function_whole(start, 1),,
    ub_function_whole(length, 0))

::routine verify public
  use strict arg text, set, option = 'N', start = 1,,
    length = (length(text))
  return ('' || text)~verify(set, option, ub_function_whole(start, 1),,
    ub_function_whole(length, 0))

::routine translate public
  use strict arg text, out = '', in = (xrange()), pad = ' ', start = 1,,
    length = (length(text))
  start = ub_function_whole(start, 1)
  length = ub_function_whole(length, 0)
  if arg(2, 'O') & arg(3, 'O') & arg(4, 'O') then
    return ('' || text)~upper(start, length)
  return ('' || text)~translate(out, in, pad, start, length)

::routine delStr public
  use strict arg text, start = 1, length = (length(text))
  return delstr(text, ub_function_whole(start, 1),,
    ub_function_whole(length, 0))

::routine strip public
  use strict arg text, ends = 'B', characters = (' 'ub_tab())
  return ub_text_strip('' || text, ub_as_option(ends, 'BLT'),,
    '' || characters)

::routine space public
  use strict arg text, gap = 1, pad = ' '
  return space(translate(text, ' ', ub_tab()), gap, pad)

::routine dataType public
  use strict arg text, type
  return ub_text_is('' || text, ub_as_option(type, 'ABILMNOSUVWX9'),,
    digits())

::routine trunc public
  use strict arg number, decimals = 0
  decimals = ub_function_whole(decimals, 0)
  return ub_number_trunc(ub_as_number('' || number) * 1, decimals)

::routine format public
  use strict arg number, before = '', after = '', places = '',,
    trigger = (digits())
  if arg(2, 'E') then before = ub_function_whole(before, 0)
  if arg(3, 'E') then after = ub_function_whole(after, 0)
  if arg(4, 'E') then places = ub_function_whole(places, 0)
  return ub_number_format(ub_rounded('' || number), before,,
    after, places, ub_function_whole(trigger, 0), form())

::routine xrange public
  if arg() = 0 then return xrange()
  all = ''
  do i = 1 to arg()
    if length(arg(i)) \= 1 & arg(i, 'E') then do
      part = ub_characters(translate(arg(i)))
      if part == '' then raise syntax 40.28 array('XRANGE', i, arg(i))
    end
    else do
      from = left(arg(i) || d2c(0), 1)
      i = i + 1
      if arg(i, 'E') then part = xrange(from, arg(i))
      else part = xrange(from)
    end
    all = all || part
  end
  return all

::routine fileSpec public
  if arg() > 2 then raise syntax 88.922 array(2)
  if arg(1, 'O') | arg(2, 'O') then raise syntax 88.901 array('path')
  use arg option, path
  cut = lastpos('/', path)
  name = substr(path, cut + 1)
  letter = translate(left(option, 1))
  select
    when letter == 'D' then return ''
    when letter == 'P' | letter == 'L' then return left(path, cut)
    when letter == 'N' then return name
    when letter \== 'E' then
      raise syntax 40.904 array('FILESPEC', 1, 'DELNP', option)
    when pos('.', name) = 0 then return ''
    otherwise return substr(name, lastpos('.', name) + 1)
  end

::routine random public
  use strict arg least = 0, most = 999, seed = 0
  numeric digits 10
  if arg() = 1 then parse value 0 least with least most
  if \datatype(least, 'W') then
    raise syntax 40.12 array('RANDOM', 1, least)
  if \datatype(most, 'W') then
    raise syntax 40.12 array('RANDOM', 2, most)
  if most < least then raise syntax 40.33 array(least, most)
  if most - least > 999999999 then raise syntax 40.32 array(least, most)
  if arg(3, 'E') then .Dice~seed(ub_function_whole(seed, 0))
  return trunc(least + .Dice~below(most - least + 1))

/* Once seeded, it throws what ooRexx throws. */
::class "Dice"

::method seed class
  expose state
  use arg seed
  numeric digits 32
  state = 18446744073709551615 - seed
  do 13
    state = (state * 25214903917 + 11) // 18446744073709551616
  end

::method below class
  expose state
  use arg limit
  numeric digits 32
  if \var('state') then do
    if limit <= 100000 then return random(0, limit - 1)
    return (random(0, 99999) * 10000000000 + random(0, 99999) * 100000,
      + random(0, 99999)) // limit
  end
  state = (state * 25214903917 + 11) // 18446744073709551616
  return x2d(b2x(reverse(x2b(d2x(state, 16))))) // limit

::routine date public
  use strict arg option = 'N', text = '', form = 'N', outGap = '',,
    inGap = ''
  if arg(2, 'O') & (arg(3, 'E') | arg(5, 'E')) then
    raise syntax 40.5 array('DATE', 2)
  option = .Calendar~letter('DATE', 1, option, 'BDEFILMNOSTUW')
  form = .Calendar~letter('DATE', 3, form, 'BDEFINOSTU')
  if arg(4, 'O') then outGap = .Calendar~gap(option)
  else .Calendar~check(option, outGap)
  if arg(5, 'O') then inGap = .Calendar~gap(form)
  else .Calendar~check(form, inGap)
  if arg(2, 'O') then moment = .DateTime~new
  else moment = .Calendar~date(text, form, inGap)
  select
    when option == 'B' then return moment~baseDate
    when option == 'D' then return moment~yearDay
    when option == 'F' then return moment~fullDate
    when option == 'I' then return moment~standardDate(outGap)
    when option == 'L' then return moment~languageDate
    when option == 'M' then return moment~monthName
    when option == 'N' then return moment~normalDate(outGap)
    when option == 'T' then return moment~ticks
    when option == 'W' then return moment~dayName
    otherwise return moment~!written(option, outGap)
  end

/* The clock of the options E and R belongs to the caller. Where the
   option is computed, the translator has that read it as ELAPSED. */
::routine time public
  use strict arg option = 'N', text = '', form = 'N', elapsed = ''
  if datatype(elapsed, 'N') then return elapsed
  if arg(2, 'O') & arg(3, 'E') then raise syntax 40.5 array('TIME', 2)
  option = .Calendar~letter('TIME', 1, option, 'CFHLMNOST')
  form = .Calendar~letter('TIME', 3, form, 'CFHLMNOST')
  if arg(2, 'O') then moment = .DateTime~new
  else moment = .Calendar~time(text, form)
  select
    when option == 'C' then return moment~civilTime
    when option == 'F' then return moment~fullDate
    when option == 'H' then return moment~hours
    when option == 'L' then return moment~longTime
    when option == 'M' then return moment~dayMinutes
    when option == 'N' then return moment~normalTime
    when option == 'O' then return moment~offset~totalMicroseconds
    when option == 'S' then return moment~daySeconds
    otherwise return moment~ticks
  end

/* Reads the arguments of DATE and TIME. */
::class "Calendar"

::method letter class
  use arg function, position, option, letters
  letter = translate(left(option, 1))
  if pos(letter, letters) > 0 then return letter
  raise syntax 40.904 array(function, position, letters, option)

::method gap class
  use arg form
  if form == 'S' then return ''
  return translate(form, ' -///', 'NIEOU')

::method check class
  use arg form, gap
  if pos(form, 'EINOSU') = 0 then raise syntax 40.44 array('DATE', form)
  if length(gap) > 1 | datatype(gap, 'A') then
    raise syntax 40.43 array('DATE', gap)

::method date class
  use arg text, form, gap
  numeric digits 18
  if pos(form, 'BDFT') = 0 then
    stamp = .DateTime~!parsed(text, translate(form, 'S', 'I'), gap)
  else if \datatype(text, 'W') then stamp = -1
  else if form == 'F' then stamp = text
  else if form == 'T' then stamp = (text + 62135596800) * 1000000
  else if form == 'B' then stamp = text * 86400000000
  else do
    year = left(date('S'), 4)
    day = .DateTime~!days(year, 1, 1) + text - 1
    stamp = day * 86400000000
    if text < 1 | day > .DateTime~!days(year, 12, 31) then stamp = -1
  end
  if stamp < 0 then raise syntax 40.19 array('DATE', text, form)
  return .DateTime~new(stamp)

::method time class
  use arg text, form
  numeric digits 18
  if pos(form, 'FT') > 0 then return self~date(text, form)
  if form == 'O' & datatype(text, 'W') then
    return .DateTime~new~toTimeZone(text % 60000000)
  if pos(form, 'HMOS') = 0 then stamp = .TimeSpan~!parsed(text, form)
  else if \datatype(text, 'W') then stamp = -1
  else stamp = text * word('3600 60 1', pos(form, 'HMS')) * 1000000
  if stamp < 0 | stamp >= 86400000000 then
    raise syntax 40.19 array('TIME', text, form)
  return .DateTime~new(stamp)
