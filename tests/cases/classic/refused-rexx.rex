call SockInit                       -- expect E019
say helper(1)                       -- expect E019
say 'HELPER'(1)
say 'HELPER'(.array~new)            -- expect E018
say .array~new~length               -- expect W013
name = 'one'; call (name)           -- expect W005
parse value 'abc' with n <1 +(n)    -- expect E019
interpret 'say name~length'         -- expect E019
interpret name                      -- expect W005
parse version version               -- expect W012
call one s.
do s.1 = 1 to 2; end                -- expect E006
done: return
::routine one
  use arg >s.; s. = 1               -- expect E019
  call inner
done: return
inner: exit
