call greet 'Ann'
call greet
::routine greet
  use strict arg name
  say 'Hello' name
