ub_. = ''; ub_.0top = 0; ub_.0made = 0; a = ub_array('string', '', 2); g = ub_array('int32', 0, 2, 3)
s = 'abc'; past = ub_capacity(a, '2 a'); before = -1; step = 0
next: step = step + 1
signal on syntax
select
  when step = 1 then say ub_item(a, past, 'a')
  when step = 2 then ub_ = ub_set_item(a, before, 'x', 'a')
  when step = 3 then ub_ = ub_set_item(ub_item(g, 0, 'g'), past + 1, 1, 'g')
  when step = 4 then say ub_item(ub_item(g, past, 'g'), 0, 'g')
  when step = 5 then s = ub_set_char(length(s), 'x', s, '10 s', 0)
  when step = 6 then s = ub_set_char(-1, 'x', s, '11 s', 0)
  when step = 7 then s = ub_set_char(0, 'xy', s, '12 s', 0)
  when step = 8 then s = ub_set_char(0, '', s, '13 s', 0)
  when step = 9 then say ub_char_at(s, s, '14 s')
  when step = 10 then none = ub_array('int32', 0, before)
  otherwise say s; exit
end
say 'not trapped'
syntax: say 'trapped'
signal next

exit /* Helpers added by unbracket. */

/* Makes an array of type arg(1), filled with arg(2), whose sizes
   are the other arguments. The deeper levels are arrays too. */
ub_array:
  ub_line = sigl
  do ub_d = 3 to arg()
    ub_why = 'an array cannot have the size' arg(ub_d)
    if \datatype(arg(ub_d), 'W') then signal ub_fail
    if arg(ub_d) < 0 then signal ub_fail
  end
  ub_level.1 = ub_new('array', '')
  ub_first = 1
  ub_last = 1
  do ub_d = 3 to arg()
    ub_count = trunc(arg(ub_d))
    do ub_at = ub_first to ub_last
      ub_h = ub_level.ub_at
      ub_.0size.ub_h = ub_count
      ub_.0type.ub_h = ''
      if ub_d < arg() then do ub_k = 0 for ub_count
        ub_last = ub_last + 1
        ub_level.ub_last = ub_new('array', '')
        ub_.ub_h.ub_k = ub_level.ub_last
      end
      else do
        ub_.0type.ub_h = arg(1)
        ub_v = arg(2)
        if ub_v \== '' then do ub_k = 0 for ub_count
          ub_.ub_h.ub_k = ub_v
        end
      end
    end
    ub_first = ub_at
  end
  sigl = ub_line
  return ub_level.1

/* Reports ub_why for line ub_line. A function that returns nothing
   raises SYNTAX in the clause that called it. */
ub_fail:
  say 'Error on line' ub_line':' ub_why
  return

/* Makes a node of kind arg(1) whose text is arg(2). Ids are 37 apart:
   with consecutive ones, the fields of different nodes have the same
   hash on Regina, which then takes quadratic time. */
ub_new:
  ub_node = ub_.0free
  if ub_node == '' then do
    ub_node = ub_.0top + 37
    ub_.0top = ub_node
  end
  else ub_.0free = ub_.0size.ub_node
  ub_.0made = ub_.0made + 1
  ub_.0born.ub_node = ub_.0made
  ub_.0kind.ub_node = arg(1)
  ub_.0text.ub_node = arg(2)
  ub_.0size.ub_node = 0
  ub_.0slots.ub_node = 0
  return ub_node

/* How many items array arg(1), called arg(2), has in all. */
ub_capacity:
  parse arg ub_h, ub_line ub_name
  ub_why = ub_name 'has no value yet'
  if ub_.0kind.ub_h == '' then signal ub_fail
  ub_n = ub_.0size.ub_h
  do while ub_n > 0 & ub_.0type.ub_h == ''
    ub_h = ub_.ub_h.0
    ub_n = ub_n * ub_.0size.ub_h
  end
  return ub_n

/* Item arg(2) of node arg(1), which is called arg(3). */
ub_item:
  parse arg ub_h, ub_k, ub_name
  if ub_.ub_h.ub_k \== '' then return ub_.ub_h.ub_k
  ub_line = sigl
  if \ub_in_range() then signal ub_bad_index
  sigl = ub_line
  return ub_.ub_h.ub_k

/* Whether ub_k is a position in node ub_h; if so it is made plain.
   An array counts from 0, and anything else from 1. */
ub_in_range:
  if ub_.0kind.ub_h == '' | \datatype(ub_k, 'W') then return 0
  ub_k = trunc(ub_k)
  ub_n = ub_k + (ub_.0kind.ub_h == 'array')
  return ub_n >= 1 & ub_n <= ub_.0size.ub_h

/* Reports that ub_k is no position in ub_name, which is node ub_h. */
ub_bad_index:
  ub_why = 'index' ub_k 'of' ub_name 'is out of range;'
  ub_n = ub_.0kind.ub_h \== 'array'
  if ub_.0kind.ub_h == '' then ub_why = ub_why 'it has no value yet'
  else if ub_.0size.ub_h = 0 then ub_why = ub_why 'it is empty'
  else ub_why = ub_why 'allowed:' ub_n 'to' ub_.0size.ub_h - 1 + ub_n
  signal ub_fail

/* Sets item arg(2) of node arg(1), called arg(4), to arg(3). */
ub_set_item:
  parse arg ub_h, ub_k, ub_v, ub_name
  ub_line = sigl
  if ub_.ub_h.ub_k == '' then
    if \ub_in_range() then signal ub_bad_index
  ub_.ub_h.ub_k = ub_v
  return ''

/* String arg(3), called arg(4), with the character at arg(1) set to
   arg(2), or without that, removed. The first position is arg(5). */
ub_set_char:
  parse arg ub_k, ub_v, ub_s, ub_line ub_name, ub_first
  if \ub_within(length(ub_s), ub_first) then signal ub_fail
  if arg(2, 'O') then return delstr(ub_s, ub_k, 1)
  ub_why = 'item' arg(1) 'of' ub_name "must be one character, not '"ub_v"'"
  if length(ub_v) \= 1 then signal ub_fail
  return overlay(ub_v, ub_s, ub_k)

/* Whether ub_k is one of the arg(1) positions of ub_name, of which the
   first is arg(2). If so it is made to count from 1. */
ub_within:
  if datatype(ub_k, 'W') then
    if ub_k >= arg(2) & ub_k < arg(1) + arg(2) then do
      ub_k = trunc(ub_k + 1 - arg(2))
      return 1
    end
  ub_why = 'index' ub_k 'of' ub_name 'is out of range;'
  if arg(1) = 0 then ub_why = ub_why 'it is empty'
  else ub_why = ub_why 'allowed:' arg(2) 'to' arg(1) + arg(2) - 1
  return 0

/* Character arg(2), from 0, of string arg(1), which is called arg(3).
   Beyond either end it is '00'x. */
ub_char_at:
  ub_k = arg(2)
  if datatype(ub_k, 'W') then do
    if ub_k < 0 | ub_k >= length(arg(1)) then return '00'x
    return substr(arg(1), trunc(ub_k + 1), 1)
  end
  if datatype(ub_k, 'N') then if abs(ub_k) >= 1e9 then return '00'x
  parse arg , , ub_line ub_name
  ub_why = 'index' ub_k 'of' ub_name 'is not a whole number'
  signal ub_fail
