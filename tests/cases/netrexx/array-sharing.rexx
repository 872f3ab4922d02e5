/* An array is shared on assignment and with routines. */
a = [int 3, 1, 2]
b = a
call sort b
say a[0] a[1] a[2]
c = squares(4)
say c[3] c.length

/* A number is copied out of its array, and so is a String, but a Rexx keeps its sub-values. */
names = Rexx[2]
names[0] = 'Ada'
names[0, 'born'] = 1815
first = names[0]
say first first['born']
plain = String[1]
plain[0] = first
first = plain[0]
say first['born']
exit

sort: procedure
  parse arg list
  do i = 1 to list.length - 1
    do j = i to 1 by -1 while list[j - 1] > list[j]
      held = list[j]; list[j] = list[j - 1]; list[j - 1] = held
    end
  end
  return

squares: procedure
  made = int[arg(1)]
  loop i = 0 for made.length
    made[i] = i * i
  end
  return made
/* It tests WHILE past the limit: not on BREXX. */
