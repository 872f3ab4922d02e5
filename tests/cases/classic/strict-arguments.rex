call greet 'Ann'
call greet
::routine greet
  use strict arg name
  say 'Hello' name
/* not on BREXX, where the line is known only under --host brexx */
