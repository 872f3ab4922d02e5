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
