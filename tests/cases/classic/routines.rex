numeric digits 20   -- so not on BREXX
hidden = 'main'
say area(3) area(3, 4) describe(, 'b') describe('a') third() 2 / 3
list = .array~new
call fill list, 3
say list~items result
call nothing
say symbol('RESULT')
list~append('x'); say result
list[1] = 0; say symbol('RESULT')
parse value pair()~makeString('L', ' ') with list[1] list[2]
say list[1] list[2] early(1) early(0) factorial(12) count(1, 2, 3)
x = 1
say x bump() x
exit
bump: x += 1; return 'bumped'

::routine area
  use strict arg width, height = (width * 2)
  return width * height
::routine describe public
  use arg first, second = 'none'
  return first second hidden
::routine third
  return 1 / 3
::routine fill
  use arg target, count
  do i = 1 to count; target~append(square(i)); end
  return 'filled'
square: return arg(1) ** 2
::routine nothing
  if 0 then say 'never'
::routine pair
  return 'left', 'right'
::routine early
  if arg(1) then exit 'exit'
  return 'return'
::routine count
  use strict arg first, ...
  return arg()
::routine factorial
  use arg n
  if n < 2 then return 1
  else return n * factorial(n - 1)
