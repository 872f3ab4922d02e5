point = .point~new(1, 2)            -- expect E020
say point~x
file = .stream~new('data.txt')      -- expect E020
say .stdin~lineIn                   -- expect E020
a = .array~of(1, 2)
say a~supplier                      -- expect E023
say a~length                        -- expect E023
say 'abc'~encodeBase64              -- expect E023
say 'abc'~left                      -- expect E023
say a~put(1, 2)                     -- expect E023
'abc'~~upper                        -- expect E023
a~size = 3                          -- expect E017
t = .table~new; t[a] = 1            -- expect E015
seen.a = 1                          -- expect E015
say t[1, 2]                         -- expect E005
g = .array~new(2, 2)
say g~allIndexes~items              -- expect E019
use arg given; say given~items      -- expect E023
raise syntax 40.1                   -- expect E022
signal on any                       -- expect E022
::requires 'library.cls'            -- expect E019
::class point                       -- expect E020
::method init                       -- expect E020
  expose x y
  use arg x, y
