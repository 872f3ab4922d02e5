#!/usr/bin/env regina
/* a[1] /* nested [ */ still a comment ] */
@cost = 0; #n = 1; ok? = 2; $x! = 3
@cost[#n] = 'it''s [not] code' "and ""b[2]"" too"
say @cost /* why */ [ #n ]
@cost[ok?] = '5B'x || '0100 0001'b'5d'x
say @cost[ok?]
@cost[$x! ,
      + 0] = 1 +,
          2
say @cost[3] > = 3
if = 1; then = 2; say = ''
say[if] = 'keywords'; say[then] = 'as names'
say say[if] say[then]
here: @cost[4] = 'after a label'
say @cost[4]
/* ooRexx has no @, # or $ in names: not on ooRexx. */
/* Blanks in an operator: not on BREXX. */
