say 'main'
pet = .Base~new; pet~objectName = 'Rex'
say pet~copy 'ab'~copies(.Two~new)
do counter seen.0 word over 'a', 'b'; end
say seen.0
::class Derived subclass Base
::constant x (log('Derived constant'))
::method activate class; say 'Derived active'
::class Base
::constant x (log('Base constant'))
::method activate class; say 'Base active'
::class Two
::method makeString; return 2
::routine log; say arg(1); return 1
