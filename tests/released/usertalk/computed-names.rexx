which = 'Total'; total = 5
ub_ = ub_assign(which, ub_recall(which) + 1)
ub_ = ub_assign(which, ub_recall(which) + 10)
ub_ = ub_assign('tot' || 'al', TOTAL * 2)
say total 'is' ub_recall(which)
ub_ = ub_assign('net profit', 1); ub_ = ub_assign('while', 2); ub_ = ub_assign('9 lives', 3); ub_ = ub_assign('', 4); ub_ = ub_assign(12, 5); ub_ = ub_assign('ub' || '_s', 6)
say (ub_recall('NET' 'Profit')) (ub_recall('While')) (ub_recall('9 lives')) (ub_recall('')) (ub_recall(3 * 4)) (ub_recall('UB' || '_S')) while
system.verbs = 'compound'
say (symbol(ub_symbol_for('system.verbs')) == 'VAR')
ub_ = ub_assign('system.verbs', 'one name')
say system.verbs (ub_recall('System.Verbs'))
pointer = 'which'
say ub_recall(ub_recall(pointer))
say ub_recall('never set') || '/' || unset
do i = 1 to 3; ub_ = ub_assign('v'i, i * i); end
parse value 'p q' with ub_1 ' ' ub_2; ub_ = ub_assign('v'1, ub_1); ub_ = ub_assign('with blank', ub_2)
say v1 v2 v3 (ub_recall('with blank')) ub_letter(ub_recall(which), 2, '17 (which)')
ub_ = ub_unassign('v'2); ub_ = ub_unassign('net profit')
say (symbol('v2') == 'VAR') (symbol(ub_symbol_for('net profit')) == 'VAR') (symbol(ub_symbol_for('v'3)) == 'VAR') which 'total'
call inner
say total (ub_recall('with blank'))
exit
inner: procedure expose total
  say (symbol(ub_symbol_for('with blank')) == 'VAR')
  ub_ = ub_assign('with blank', 'own'); ub_ = ub_assign('to' || 'tal', 0)
  return

exit /* Helpers added by unbracket. */

/* The value of the variable named arg(1). If it has none, NOVALUE is
   raised, and the value is the name in upper case. */
ub_recall:
  ub_s = ub_symbol_for(arg(1))
  if symbol(ub_s) == 'VAR' then return value(ub_s)
  interpret 'ub_ =' ub_s
  return translate(arg(1))

/* The simple variable that has the name arg(1). A name that no such
   variable could have is spelt out in hexadecimal. */
ub_symbol_for:
  ub_s = translate(arg(1))
  if verify(ub_s, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_@#$!?') = 0 then
    if verify(left(ub_s'0', 1), '0123456789') > 0 & pos('UB_', ub_s) \= 1 then
      return ub_s
  return 'UB_NAMED_'c2x(ub_s)

/* Sets the variable named arg(1) to the string arg(2). */
ub_assign:
  ub_s = ub_symbol_for(arg(1))
  ub_ = value(ub_s, arg(2))
  ub_ = value('UB_ID_'ub_s, '')
  return ''

/* Character arg(2), from 1, of string arg(1), which is called arg(3). */
ub_letter:
  parse arg ub_s, ub_k, ub_line ub_name
  if \ub_within(length(ub_s), 1) then signal ub_fail
  return substr(ub_s, ub_k, 1)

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

/* Reports ub_why for line ub_line. A function that returns nothing
   raises SYNTAX in the clause that called it. */
ub_fail:
  say 'Error on line' ub_line':' ub_why
  return

/* Drops it. */
ub_unassign:
  ub_s = ub_symbol_for(arg(1))
  ub_s = ub_s 'UB_ID_'ub_s
  drop (ub_s)
  return ''
