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
  /* needs ub_symbol_for; restores */
  ub_caller = sigl
  ub_s = ub_symbol_for(arg(1))
  sigl = ub_caller
  if symbol(ub_s) == 'VAR' then return value(ub_s)
  interpret 'ub_ =' ub_s
  return translate(arg(1))

/* Sets the variable named arg(1) to arg(2). */
ub_assign:
  /* needs ub_symbol_for; changes */
  ub_ = value(ub_symbol_for(arg(1)), arg(2))
  return ''

/* Drops it. */
ub_unassign:
  /* needs ub_symbol_for; changes */
  ub_s = ub_symbol_for(arg(1))
  drop (ub_s)
  return ''

/* A clause that reads it, and so raises NOVALUE where it is run. */
ub_reading:
  /* needs ub_symbol_for */
  return 'ub_ =' ub_symbol_for(arg(1))
