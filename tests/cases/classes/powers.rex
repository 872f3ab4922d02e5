/* not on BREXX, whose arithmetic is in floating point */
say 2 ** 100 2 ** 31 10 ** 9 2 ** 10
rate = 1.004375
say rate ** 360 rate ** -360 rate ** 2
say 10 ** -7 (-2) ** -25 10 ** -20 1.50 ** 3
call divide
exit
divide: signal on syntax
  say 0 ** -1
syntax: say 'trapped on line' sigl
