seen. = ''; seen.a = 1; other = seen.
if seen. == '' then say 'the default is empty'
if seen. = seen.zip then say 'zip is unset'
unseen. = ''
say .array~of('', unseen., seen.)~index(seen.)
