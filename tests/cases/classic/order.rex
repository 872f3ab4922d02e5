/* A small directory or table is gone through in ooRexx's own order. That takes exact arithmetic, so not on BREXX. */
d = .directory~new; t = .table~new
do word over 'one two three four five six seven a-key-that-is-long-enough-to-wrap'~subWords
  d[word] = word~length
end
d['e9'x || 'a'] = 2; d~remove('two'); d['two'] = 0; d~remove('e9'x || 'a')
do word over d; say word d[word]; end
do i = 20 to 1 by -2; t[i] = i * i; end
say t~allIndexes~toString(, ' ') '/' t~allItems~toString(, ' ') '/' d~index(3)
