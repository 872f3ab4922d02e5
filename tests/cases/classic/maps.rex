d = .directory~new
d['Ann'] = 31; d~put('', 'empty'); d~city = 'Oslo'; d~setEntry('zip', 150); d[''] = 'no name'
say d~items d['Ann'] d['ann'] d~city d['CITY'] d~entry('Zip') d~hasEntry('zip') d~missing d['']
say d~hasIndex('empty') '<'d['empty']'>' d~hasItem('Oslo') d~index(31) d~at('Ann') d
d~zip += 1
say d~zip d~remove('Ann') d~remove('Ann') d~removeEntry('city') d~items
say d~allIndexes~sort~makeString('L', ',') d~allItems~sort~makeString('L', ',')
t = .table~new; t[1] = 'one'; t['01'] = 'padded'
s = .stringTable~of(('a', 1), ('B', 2))
say t['1'] t[01] t[1.0] t~items s~b s['a'] s~a t s
c = s~copy; c['z'] = 26; s~putAll(t)
say c~items s~items s[1]
s~empty
say s~isEmpty c~isEmpty
counts = .directory~new
loop word over 'to be or not to be'~makeArray(' ')
  if counts[word] == .nil then counts[word] = 0
  counts[word] += 1
end
loop word over counts~allIndexes~sort; say word counts[word]; end
total = 0
loop word over counts
  total += counts~remove(word)
end
say total counts~items
