call SysSleep 1                     -- expect E019
say filespec('N', 'a/b')            -- expect E019
say helper(1)                       -- expect E019
say 'HELPER'(1)
say arg(1, 'A')                     -- expect E019
say pos('a', 'banana', 1, 2)        -- expect E019
name = 'one'; call (name)           -- expect E019
call 'ONE'                          -- expect E019
parse value 'abc' with first >1 .   -- expect E019
say 1, 2                            -- expect E019
interpret 'say name~length'         -- expect E019
interpret name                      -- expect W005
signal on syntax                    -- expect E022
call one s.
say symbol('s.1')                   -- expect E018
do s.1 = 1 to 2; end                -- expect E018
done: return
::routine one
  use arg >s.                       -- expect E019
  call inner
done: return                        -- expect E019
inner: exit                         -- expect E019
::routine reverse                   -- expect E019
