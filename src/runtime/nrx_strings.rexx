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
  /* needs ub_digits_in ub_divide ub_is_numeric ub_option_of ub_unwind */
  signal on syntax name ub_unwind /* with traps */
  ub_op = translate(left(ub_option_of(arg(2), 'ABDLMNSUWX'), 1))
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

/* arg(1), whose first letter must be among arg(2). */
ub_option_of:
  /* needs ub_fault */
  ub_op = translate(left(arg(1), 1))
  if pos(ub_op, arg(2)) > 0 then return arg(1)
  ub_java = 'BadArgumentException: Bad Option character' left(arg(1), 1),
    d2c(91)ub_op || d2c(93)
  if arg(1) == '' then ub_java = 'BadArgumentException: Null option string'
  signal ub_fault

/* arg(1), which must be one character. */
ub_char:
  /* needs ub_char_bytes ub_fault */
  if length(arg(1)) == ub_char_bytes(arg(1)) then return arg(1)
  ub_java = 'NotCharacterException:' arg(1)
  signal ub_fault

/* How many bytes the first character of arg(1) has: 1, but in UTF-8. */
ub_char_bytes:
  numeric digits 9
  ub_lead = c2d(left(arg(1), 1))
  if ub_lead < 194 | c2d('A') \= 65 then return 1
  ub_more = 1 + (ub_lead >= 224) + (ub_lead >= 240)
  ub_lead = verify(substr(arg(1), 2, ub_more), xrange(d2c(128), d2c(191)))
  return 1 + ub_more * (ub_lead = 0)

/* arg(1) with one byte standing in for each character beyond ASCII, so
   that the interpreter can count them. */
ub_narrow:
  /* needs ub_char_bytes ub_untranslated; uses store */
  if c2d('A') \== 65 then return arg(1)
  numeric digits 9
  parse arg ub_v
  ub_x = ''
  do forever
    ub_n = verify(ub_v, xrange(d2c(128), d2c(247)), 'M')
    if ub_n = 0 then return ub_x || ub_v
    ub_k = substr(ub_v, ub_n, ub_char_bytes(substr(ub_v, ub_n, 4)))
    if ub_.0stand_in.ub_k == ub_.0nil then do
      if ub_.0stand_ins == ub_.0nil then ub_.0stand_ins = 0
      if ub_.0stand_ins = 120 | length(ub_k) = 4 then
        return ub_untranslated('the counting of' ub_k)
      ub_y = d2c(128 + ub_.0stand_ins)
      ub_.0stand_ins = ub_.0stand_ins + 1
      ub_.0stand_in.ub_k = ub_y
      ub_.0stands_for.ub_y = ub_k
    end
    ub_x = ub_x || left(ub_v, ub_n - 1) || ub_.0stand_in.ub_k
    ub_v = substr(ub_v, ub_n + length(ub_k))
  end

/* arg(1) without those stand-ins. */
ub_widen:
  /* uses store */
  if c2d('A') \== 65 then return arg(1)
  numeric digits 9
  ub_x = ''
  do ub_n = 1 to length(arg(1))
    ub_y = substr(arg(1), ub_n, 1)
    if ub_.0stands_for.ub_y \== ub_.0nil then ub_y = ub_.0stands_for.ub_y
    ub_x = ub_x || ub_y
  end
  return ub_x

/* An array of the characters of arg(1), some of which are wide. */
ub_wide_array:
  /* needs ub_char_array ub_narrow ub_or_blank ub_widen; gives Fixed nil; changes; uses store */
  if arg(1) == ub_.0nil then return arg(1)
  numeric digits 9
  ub_r = ub_char_array(ub_narrow(ub_or_blank(arg(1))))
  do ub_k = 0 for ub_.ub_r.0size
    ub_.ub_r.ub_k = ub_widen(ub_.ub_r.ub_k)
  end
  return ub_r

/* The encoding of the one character arg(1). */
ub_encoding:
  /* needs ub_char */
  numeric digits 9
  ub_x = c2d(left(ub_char(arg(1)), 1))
  if length(arg(1)) > 1 then ub_x = ub_x // 32
  do ub_n = 2 to length(arg(1))
    ub_x = 64 * ub_x + c2d(substr(arg(1), ub_n, 1)) // 64
  end
  return ub_x

/* The same in hexadecimal. */
ub_hex_encoding:
  /* needs ub_encoding */
  numeric digits 9
  return d2x(ub_encoding(arg(1)))

/* The characters from arg(1) to arg(2). */
ub_sequence:
  /* needs ub_encoding ub_fault ub_utf8 */
  numeric digits 9
  ub_v = ''
  do ub_m = ub_encoding(arg(1)) to ub_encoding(arg(2))
    ub_v = ub_v || ub_utf8(ub_m)
  end
  if ub_v \== '' then return ub_v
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
  /* needs ub_fault ub_int ub_unwind */
  signal on syntax name ub_unwind /* with traps */
  numeric digits 9
  ub_x = ub_int(arg(1))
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
  /* needs ub_set_sub; gives first; changes; uses store keys entries */
  numeric digits 9
  parse arg , ub_y
  if ub_.ub_y.0keys \== ub_.0nil then do ub_m = 1 to ub_.ub_y.0keys
    ub_x = ub_.ub_y.0key.ub_m
    if ub_x \== ub_.0nil then ub_ = ub_set_sub(arg(1), ub_x, ub_.ub_y.0at.ub_x)
  end
  return arg(1)

/* How many sub-values arg(1) has. */
ub_sub_count:
  /* uses store keys entries */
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
  /* needs ub_drop_sub ub_each_key ub_has_next ub_next; changes; uses store */
  parse arg ub_r
  if abbrev(ub_r, ub_.0tag) then ub_.ub_r.0 = ub_.0nil
  ub_all = ub_each_key(arg(1))
  do while ub_has_next(ub_all)
    ub_ = ub_drop_sub(arg(1), ub_next(ub_all))
  end
  return ''
