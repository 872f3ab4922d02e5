point = .point~new(1, 2)
say .nowhere~new                    -- expect E020
say .message~new(point, 'x')        -- expect E020
a = .array~of(1, 2)
say a~supplier~item
say point~start('x')                -- expect E023
say point~x point~later .shape~new
signal on lostdigits                -- expect E022
call on user late name late
if point~late then nop              -- expect E022
exit
late: use arg condition; return     -- expect E022
::class shape subclass nowhere      -- expect E020
::class point
::attribute x
::method init
  expose x y
  use arg x, y
::method later
  reply 1                           -- expect E020
  guard on when x > 1               -- expect E020
  self = .nil                       -- expect E017
  return super                      -- expect E019
::method late
  raise user late return 1
::method unreached
  reply 1
::method uninit                     -- expect W012
