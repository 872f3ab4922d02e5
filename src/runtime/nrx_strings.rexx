/* The order of arg(1) and arg(2), as -1, 0 or 1: as numbers if both
   are, else ignoring case and the blanks around them. */
ub_compare:
  /* needs ub_compare_numbers ub_is_numeric ub_lower_case */
  if datatype(arg(1), 'N') & datatype(arg(2), 'N') then do
    if verify(arg(1) arg(2), '0123456789. -') == 0 then
      signal ub_compare_numbers
    if ub_is_numeric(arg(1)) & ub_is_numeric(arg(2)) then
      signal ub_compare_numbers
  end
  numeric digits 9
  ub_x = ub_lower_case(strip(arg(1), 'B', ' '))
  ub_y = ub_lower_case(strip(arg(2), 'B', ' '))
  ub_n = max(length(ub_x), length(ub_y))
  ub_x = left(ub_x, ub_n)
  ub_y = left(ub_y, ub_n)
  return (ub_x >> ub_y) - (ub_x << ub_y)

/* The same at the usual precision, whatever the caller's is. */
ub_natural_order:
  /* needs ub_compare */
  numeric digits 9
  signal ub_compare

/* Whether arg(1) is of the kind that the letter arg(2) names. */
ub_has_type:
  /* needs ub_digits_in ub_divide ub_fault ub_is_numeric ub_unwind */
  signal on syntax name ub_unwind /* with traps */
  ub_op = translate(left(arg(2), 1))
  ub_java = 'BadArgumentException: Bad Option character' left(arg(2), 1),
    d2c(91)ub_op || d2c(93)
  if pos(ub_op, 'ABDLMNSUWX') == 0 then signal ub_fault
  if arg(1) == '' then return 0
  ub_f = '0123456789'
  ub_y = 'abcdefghijklmnopqrstuvwxyz'
  ub_y = ub_y || translate(ub_y)
  if pos(ub_op, 'ALMU') > 0 then return datatype(arg(1), ub_op)
  if ub_op == 'B' then return verify(arg(1), '01') == 0
  if ub_op == 'D' then return verify(arg(1), ub_f) == 0
  if ub_op == 'X' then return verify(arg(1), ub_f'abcdefABCDEF') == 0
  if ub_op == 'S' then return verify(arg(1), ub_f || ub_y'_$') == 0 &,
    verify(left(arg(1), 1), ub_f) == 1
  if \ub_is_numeric(arg(1)) then return 0
  if ub_op == 'N' then return 1
  numeric digits ub_digits_in(arg(1), 9)
  return pos('.', ub_divide(arg(1), 1)) == 0

/* arg(1), which must be one character. */
ub_char:
  /* needs ub_fault */
  if length(arg(1)) == 1 then return arg(1)
  ub_java = 'NotCharacterException:' arg(1)
  signal ub_fault

/* The encoding of the one character arg(1). */
ub_encoding:
  /* needs ub_char */
  numeric digits 9
  return c2d(ub_char(arg(1)))

/* The same in hexadecimal. */
ub_hex_encoding:
  /* needs ub_encoding */
  numeric digits 9
  return d2x(ub_encoding(arg(1)))

/* The characters from arg(1) to arg(2). */
ub_sequence:
  /* needs ub_char ub_fault ub_unwind */
  signal on syntax name ub_unwind /* with traps */
  if ub_char(arg(1)) <<= ub_char(arg(2)) then return xrange(arg(1), arg(2))
  ub_java = 'BadArgumentException: final<start'
  signal ub_fault

/* The character whose encoding is arg(1), which must take one byte. */
ub_ascii:
  /* needs ub_untranslated ub_utf8 ub_unwind */
  signal on syntax name ub_unwind /* with traps */
  numeric digits 9
  if arg(1) < 128 | c2d('A') \= 65 then return ub_utf8(arg(1))
  return ub_untranslated('the counting of character' arg(1))

/* The character whose encoding is arg(1): in UTF-8, if not in EBCDIC. */
ub_utf8:
  /* needs ub_fault ub_unwind */
  signal on syntax name ub_unwind /* with traps */
  numeric digits 9
  ub_x = arg(1) + 0
  ub_java = 'NumberFormatException: Encoding bad' arg(1)
  if ub_x < 0 | ub_x > 65535 then signal ub_fault
  if ub_x < 128 | c2d('A') \= 65 then return d2c(ub_x, 1)
  ub_y = d2c(128 + ub_x // 64)
  if ub_x < 2048 then return d2c(192 + ub_x % 64) || ub_y
  return d2c(224 + ub_x % 4096) || d2c(128 + ub_x % 64 // 64) || ub_y

/* arg(1) with arg(3) characters from arg(2) on in upper case. */
ub_upper:
  /* needs ub_unwind */
  signal on syntax name ub_unwind /* with traps */
  numeric digits 9
  ub_v = substr(arg(1), arg(2))
  if arg(3, 'E') then ub_v = left(ub_v, min(arg(3), length(ub_v)))
  if ub_v == '' then return arg(1)
  return overlay(translate(ub_v), arg(1), arg(2))

/* arg(1) in lower case: all of it, or arg(3) characters from arg(2). */
ub_lower:
  /* needs ub_lower_case ub_unwind */
  signal on syntax name ub_unwind /* with traps */
  if arg() == 1 then signal ub_lower_case
  numeric digits 9
  ub_v = substr(arg(1), arg(2))
  if arg(3, 'E') then ub_v = left(ub_v, min(arg(3), length(ub_v)))
  if ub_v == '' then return arg(1)
  return overlay(ub_lower_case(ub_v), arg(1), arg(2))

/* arg(1) with each arg(2) changed to arg(3). */
ub_changestr:
  /* needs ub_text_change */
  return ub_text_change(arg(1), arg(1), arg(2), arg(3), length(arg(1)))

/* arg(1) with stand-ins for the characters that an interpreter in
   ASCII may take for blanks. No text in UTF-8 has these. */
ub_hide_spacing:
  if c2d('A') \== 65 then return arg(1)
  return translate(arg(1), xrange(d2c(248), d2c(252)),,
    xrange(d2c(9), d2c(13)))

/* arg(1) without those stand-ins. */
ub_show_spacing:
  if c2d('A') \== 65 then return arg(1)
  return translate(arg(1), xrange(d2c(9), d2c(13)),,
    xrange(d2c(248), d2c(252)))

/* Gives arg(2), and keeps arg(1), which was to be evaluated first. */
ub_hold:
  /* changes */
  parse arg ub_kept
  return arg(2)

/* What was kept so. */
ub_on_hold:
  /* changes */
  return ub_kept

/* Character arg(2) of the Rexx string arg(1), counted from 0. */
ub_rexx_char:
  /* needs ub_fault */
  numeric digits 9
  if arg(2) >= 0 & arg(2) < length(arg(1)) then
    return substr(arg(1), arg(2) + 1, 1)
  ub_java = 'ArrayIndexOutOfBoundsException: Index' arg(2),
    'out of bounds for length' length(arg(1))
  signal ub_fault

/* Gives node arg(1) the sub-values of arg(2) too, and returns it. */
ub_copy_indexed:
  /* needs ub_set_sub; gives first; changes */
  numeric digits 9
  parse arg , ub_y
  if ub_.ub_y.0keys \== ub_.0nil then do ub_m = 1 to ub_.ub_y.0keys
    ub_x = ub_.ub_y.0key.ub_m
    if ub_x \== ub_.0nil then ub_ = ub_set_sub(arg(1), ub_x, ub_.ub_y.0at.ub_x)
  end
  return arg(1)

/* How many sub-values arg(1) has. */
ub_sub_count:
  numeric digits 9
  parse arg ub_r
  if ub_.ub_r.0keys == ub_.0nil then return 0
  return ub_.ub_r.0keys - ub_.ub_r.0holes

/* Whether it has any. */
ub_has_subs:
  /* needs ub_sub_count */
  return ub_sub_count(arg(1)) \== 0

/* Whether it has none. */
ub_lacks_subs:
  /* needs ub_sub_count */
  return ub_sub_count(arg(1)) == 0

/* Drops them all. */
ub_drop_subs:
  /* needs ub_drop_sub ub_each_key ub_has_next ub_next; changes */
  parse arg ub_r
  if abbrev(ub_r, ub_.0tag) then ub_.ub_r.0 = ub_.0nil
  ub_all = ub_each_key(arg(1))
  do while ub_has_next(ub_all)
    ub_ = ub_drop_sub(arg(1), ub_next(ub_all))
  end
  return ''
