/* The character that ends a line, in ASCII or in EBCDIC. */
ub_line_end:
  if c2d('A') = 65 then return d2c(10)
  return d2c(21)

/* The tab character, likewise. */
ub_tab:
  if c2d('A') = 65 then return d2c(9)
  return d2c(5)

/* Character arg(2) of the string arg(1), or arg(3) of them from there
   on, as far as there are any. */
ub_text_at:
  /* needs ub_is_whole ub_miscounted ub_raise */
  numeric digits 9
  parse arg , ub_k, ub_n
  if arg() == 2 & verify(ub_k, '0123456789') = 0 & ub_k >>= 1 then
    if ub_k <= length(arg(1)) then return substr(arg(1), ub_k, 1)
  if arg() < 2 | arg() > 3 then do
    ub_n = 2
    signal ub_miscounted
  end
  if arg() = 2 then ub_n = 1
  if \ub_is_whole(ub_k, 1, 93.924, 'a position') then signal ub_raise
  if \ub_is_whole(ub_n, 0, 93.923, 'a length') then signal ub_raise
  ub_n = max(0, min(ub_n, length(arg(1)) - ub_k + 1))
  return substr(arg(1), ub_k % 1, ub_n % 1)

/* The string arg(1) without the characters of arg(3), or else blanks
   and tabs, at the ends that arg(2) names: B, L or T. */
ub_text_strip:
  /* needs ub_tab */
  numeric digits 9
  parse arg ub_v, ub_k, ub_set
  if arg(3, 'O') then ub_set = ' 'ub_tab()
  if ub_set == '' then return ub_v
  ub_n = verify(ub_v, ub_set)
  if ub_n = 0 then return ''
  if ub_k \== 'T' then ub_v = substr(ub_v, ub_n)
  if ub_k == 'L' then return ub_v
  return left(ub_v, length(ub_v) + 1 - verify(reverse(ub_v), ub_set))

/* The high and the low half of the 64 bits that ooRexx hashes the
   string arg(1) to. An object other than .nil has 0 for both. */
ub_text_hash:
  /* uses store */
  numeric digits 15
  parse value 0 0 4294967296 with ub_high ub_low ub_half
  if arg(1) == ub_.0nil then return 0 3735928559
  if \abbrev(arg(1), ub_.0tag) then do ub_j = 1 to length(arg(1))
    ub_low = 31 * ub_low + c2d(substr(arg(1), ub_j, 1), 1) + ub_half
    ub_high = (31 * ub_high + ub_low % ub_half + ub_half - 1) // ub_half
    ub_low = ub_low // ub_half
  end
  return ub_high ub_low

/* An Array of the parts of the string arg(1) that arg(2) ends, or of
   its characters if that is empty. Without arg(2), of its lines. */
ub_text_split:
  /* needs ub_new ub_line_end; gives Array; changes; uses store */
  numeric digits 9
  parse arg , ub_gap
  if arg(2, 'O') then ub_gap = ub_line_end()
  ub_to = ub_new('ARRAY')
  parse value 0 with ub_n ub_text
  do ub_k = 1 to length(arg(1)) by 2000  /* since each PARSE copies */
    parse arg =(ub_k) ub_v +2000
    ub_text = ub_text || ub_v
    do while ub_text \== '' & (ub_gap == '' | pos(ub_gap, ub_text) > 0)
      if ub_gap == '' then parse var ub_text ub_v 2 ub_text
      else parse var ub_text ub_v (ub_gap) ub_text
      if arg(2, 'O') & right(ub_v, 1) == d2c(13) then
        ub_v = left(ub_v, length(ub_v) - 1)
      ub_n = ub_n + 1
      ub_.ub_to.ub_n = ub_v
    end
  end
  ub_n = ub_n + (ub_text \== '')
  if ub_text \== '' then ub_.ub_to.ub_n = ub_text
  ub_.ub_to.0size = ub_n
  return ub_to

/* How often arg(2) is in the string arg(1), without overlapping. Each
   search copies what it searches, so that is a part at a time. */
ub_text_count:
  numeric digits 9
  parse arg ub_rest, ub_wanted
  parse value 0 with ub_n ub_text
  do while ub_rest \== '' & ub_wanted \== ''
    ub_text = right(ub_text, min(length(ub_text), length(ub_wanted))),
      || left(ub_rest, min(length(ub_rest), 2000))
    ub_rest = substr(ub_rest, 2001)
    do ub_n = ub_n while pos(ub_wanted, ub_text) > 0
      parse var ub_text . (ub_wanted) ub_text
    end
  end
  return ub_n

/* The string arg(1) with arg(4) where its likeness arg(2) has arg(3),
   at most arg(5) times. */
ub_text_change:
  numeric digits 9
  parse arg , , ub_wanted, , ub_n
  if ub_wanted == '' then return arg(1)
  parse value '' with ub_done ub_text ub_likeness
  do ub_from = 1 to length(arg(1)) by 2000  /* since each search copies */
    parse arg =(ub_from) ub_v +2000, =(ub_from) ub_k +2000
    ub_text = ub_text || ub_v
    ub_likeness = ub_likeness || ub_k
    ub_v = ''
    do ub_n = ub_n to 1 by -1 while pos(ub_wanted, ub_likeness) > 0
      ub_k = pos(ub_wanted, ub_likeness)
      ub_v = ub_v || left(ub_text, ub_k - 1) || arg(4)
      ub_text = substr(ub_text, ub_k + length(ub_wanted))
      ub_likeness = substr(ub_likeness, ub_k + length(ub_wanted))
    end
    ub_done = ub_done || ub_v
  end
  return ub_done || ub_text

/* The first character of arg(1) that is not in arg(2), or a blank. */
ub_text_stray:
  return substr(arg(1)' ', verify(arg(1)'*', arg(2)), 1)

/* Whether the string arg(1) is of ooRexx's data type arg(2), at a
   precision of arg(3) digits. */
ub_text_is:
  /* needs ub_characters */
  parse arg ub_text, ub_k, ub_n
  if ub_k == 'O' then return ub_text == 0 | ub_text == 1
  if pos(ub_k, 'BX') > 0 & ub_text == '' then return 1
  if pos(ub_k, 'SV') > 0 then do
    if ub_text == '' | length(ub_text) > 250 then return 0
    ub_n = verify(ub_text, ub_characters('ALNUM')'._!?')
    ub_v = pos(left(ub_text, 1), '.0123456789') > 0
    if ub_v & arg(2) == 'V' then return 0
    if ub_n = 0 then return 1
    if ub_v & pos('.', ub_text) < lastpos('.', ub_text) then return 0
    parse upper value substr(' 'ub_text, ub_n) with ub_k +2 ub_v
    return wordpos(ub_k, 'E+ E-') > 0 & ub_v \== '' &,
      verify(ub_v, '0123456789') = 0
  end
  if ub_k == 'B' then do
    do ub_n = 2 to words(ub_text)
      if wordlength(ub_text, ub_n) // 4 > 0 then return 0
    end
    return verify(ub_text, '01 ') = 0 & ub_text == strip(ub_text)
  end
  if pos(ub_k, 'IW9') = 0 then return datatype(ub_text, ub_k)
  if \datatype(ub_text, 'N') then return 0
  if ub_k \== 'W' then ub_n = word('9 18', pos(ub_k, '9I'))
  numeric digits ub_n
  ub_v = ub_text + 0
  if pos('E', ub_v) > 0 | abs(ub_v) >= 10 ** ub_n then return 0
  return ub_v = trunc(ub_v)

/* The characters of the class arg(1), such as ALPHA, or else nothing.
   They are in the order of ASCII on any host. */
ub_characters:
  /* needs ub_tab ub_line_end */
  parse arg ub_k
  ub_small = 'abcdefghijklmnopqrstuvwxyz'
  ub_v = translate(ub_small)
  ub_marks.1 = '!"#$%&''()*+,-./'
  ub_marks.2 = ':;<=>?@'
  ub_marks.3 = '[\]^_`'
  ub_marks.4 = '{|}~'
  ub_n = '0123456789'
  select
    when ub_k == 'LOWER' then return ub_small
    when ub_k == 'UPPER' then return ub_v
    when ub_k == 'ALPHA' then return ub_v || ub_small
    when ub_k == 'ALNUM' then return ub_n || ub_v || ub_small
    when ub_k == 'DIGIT' then return ub_n
    when ub_k == 'XDIGIT' then return ub_n'ABCDEFabcdef'
    when ub_k == 'BLANK' then return ub_tab()' '
    when ub_k == 'SPACE' then
      return ub_tab() || ub_line_end() || xrange(d2c(11), d2c(13))' '
    when ub_k == 'CNTRL' & c2d('A') = 65 then
      return xrange(d2c(0), d2c(31)) || d2c(127)
    when ub_k == 'CNTRL' then return xrange(d2c(0), d2c(63)) || d2c(255)
    when ub_k == 'PUNCT' then
      return ub_marks.1 || ub_marks.2 || ub_marks.3 || ub_marks.4
    when ub_k == 'GRAPH' | ub_k == 'PRINT' then
      return left(' ', ub_k == 'PRINT') || ub_marks.1 || ub_n,
        || ub_marks.2 || ub_v || ub_marks.3 || ub_small || ub_marks.4
    otherwise return ''
  end

/* The 64 digits of Base64. */
ub_base64_digits:
  ub_v = 'abcdefghijklmnopqrstuvwxyz'
  return translate(ub_v) || ub_v'0123456789+/'

/* -1, 0 or 1 as arg(1) is less than, equal to or more than arg(2). */
ub_collate:
  /* needs ub_collate_strings */
  if datatype(arg(1), 'N') & datatype(arg(2), 'N') then
    return (arg(1) > arg(2)) - (arg(1) < arg(2))
  signal ub_collate_strings

/* The same for two strings. The shorter is padded with blanks. */
ub_collate_strings:
  /* needs ub_tab */
  numeric digits 9
  ub_set = ' 'ub_tab()
  ub_v = substr(arg(1), verify(arg(1)'.', ub_set))
  ub_k = substr(arg(2), verify(arg(2)'.', ub_set))
  ub_n = compare(ub_v, ub_k)
  if ub_n > min(length(ub_v), length(ub_k)) then
    ub_n = compare(translate(ub_v, '', ub_set), translate(ub_k, '', ub_set))
  if ub_n = 0 then return 0
  return 2 * (substr(ub_v, ub_n, 1) >> substr(ub_k, ub_n, 1)) - 1
