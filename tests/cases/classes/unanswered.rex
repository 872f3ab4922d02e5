point = .Point~new
if arg() > 0 then say point~negative   -- expect W013
say point~x
::class Point
::method x; return 3
