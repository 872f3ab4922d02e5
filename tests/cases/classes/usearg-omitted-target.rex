p=.p~new; p~v='kept'
use arg p~v
say p~v
::class p
::attribute v
