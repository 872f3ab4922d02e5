new(tableType, @t)
say 'before'
say t.['no such']
say 'after'
