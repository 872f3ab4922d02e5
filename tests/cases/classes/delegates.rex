car = .Car~new
say car~rpm
car~rpm = 2500
say car~rpm car~describe('now')
stack = .Stack~new
stack~push(4)
say stack~items

::class Engine
::attribute rpm
::method init; self~rpm = 800
::method describe; return arg(1) 'at' self~rpm

::class Car
::method init; expose engine; engine = .Engine~new
::attribute rpm delegate engine
::method describe delegate engine

::class Stack subclass Array
::method push; forward message (append)   -- a symbol with no value
