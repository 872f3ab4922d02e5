/* The name of element arg(2) of arg(1) if that is assigned, else
   the name of arg(1) itself. */
ub_find:
  ub_name = arg(1)'.'arg(2)
  if symbol(ub_name) == 'LIT' then return arg(1)
  return ub_name

/* The name of the deepest assigned element of arg(1) along the
   other arguments, or the name of arg(1) itself. */
ub_find_deep:
  numeric digits 9
  ub_name = arg(1)
  ub_found = ub_name
  do ub_n = 2 to arg()
    ub_name = ub_name'.'arg(ub_n)
    if symbol(ub_name) \== 'LIT' then ub_found = ub_name
  end
  return ub_found

/* The name of the deepest assigned element of arg(1) along the
   other arguments, which are tails exactly as they are. A stem
   has its own default, so it never stands in for an element. */
ub_find_exact:
  numeric digits 9
  ub_found = arg(1)
  ub_name = strip(ub_found, 'T', '.')
  do ub_n = 2 to arg()
    ub_ = value('UB_KEY'ub_n, substr(arg(ub_n), 1))
    ub_name = ub_name'.UB_KEY'ub_n
    if symbol(ub_name) == 'VAR' | right(ub_found, 1) == '.' then
      ub_found = ub_name
  end
  return ub_found
