say sourceline(1)                   -- expect W012
name = arg(1)
say 'abc'~send(name)                -- expect W005
say .stream~new('a')~open('binary reclength 4')   -- expect E019
signal on novalue nmae typo         -- expect E024
signal on novalue
novalue: found = condition('O')
say found~position                  -- expect W012
do entry over found; end            -- expect W012
text = 'one' || .endOfLine || 'two'
say words(text) text~word(2)        -- expect W012 W012
text = text~translate(' ', .endOfLine); say words(text)
say found[name]                     -- expect W012
call report found, list.
do counter list.0 3; end            -- expect E006
::routine report
  say arg(1)~message                -- expect W012
