a = .array~of(1)
interpret 'use arg n'                         -- expect E019
interpret 'if 1, 0 then nop'                  -- expect E019
interpret 'signal on syntax'                  -- expect E019
interpret 'if 0 then exit'
call value 's.', 'default'                    -- expect E018
call quit s.
::routine quit
  interpret 'exit 5'                          -- expect E019
