/* Step @: weigh the readings, and report the largest. */
step@: procedure
  parse arg count, title; total. = 0
  do i = 1 to count
    next = i + 1; total.next = total.i + length(title) * @ $
    note = 'reading' i 'of' title || ' [checked]'
  end
  if total.count > 10 $ then say 'Step @:' note total.2
  return count + 1
