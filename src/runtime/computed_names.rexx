/* The simple variable that has the name arg(1). A name that no such
   variable could have is spelt out in hexadecimal. */
ub_symbol_for:
  ub_s = translate(arg(1))
  if verify(ub_s, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_@#$!?') = 0 then
    if verify(left(ub_s'0', 1), '0123456789') > 0 & pos('UB_', ub_s) \= 1 then
      return ub_s
  return 'UB_NAMED_'c2x(ub_s)

/* The value of the variable named arg(1). If it has none, NOVALUE is
   raised, and the value is the name in upper case. */
ub_recall:
  ub_s = ub_symbol_for(arg(1))
  if symbol(ub_s) == 'VAR' then return value(ub_s)
  interpret 'ub_ =' ub_s
  return translate(arg(1))

/* The same, as a node. */
ub_recall_node:
  ub_h = value('UB_ID_'ub_symbol_for(arg(1)))
  if ub_.0kind.ub_h \== '' then return ub_h
  return ub_new('string', ub_recall(arg(1)))

/* Sets the variable named arg(1) to the string arg(2). */
ub_assign:
  ub_s = ub_symbol_for(arg(1))
  ub_ = value(ub_s, arg(2))
  ub_ = value('UB_ID_'ub_s, '')
  return ''

/* Sets it to node arg(2). */
ub_assign_node:
  ub_h = arg(2)
  ub_ = ub_assign(arg(1), ub_.0text.ub_h)
  if ub_.0kind.ub_h \== 'string' then ub_ = value('UB_ID_'ub_s, ub_h)
  return ''

/* Drops it. */
ub_unassign:
  ub_s = ub_symbol_for(arg(1))
  ub_s = ub_s 'UB_ID_'ub_s
  drop (ub_s)
  return ''
