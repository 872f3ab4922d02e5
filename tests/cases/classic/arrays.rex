a = .array~of('pear', '', 'fig')   -- the empty string is an item
say a~items a~size a~dimension '<'a[2]'>' a~hasIndex(2) a~hasIndex(4) (a[4] == .nil)
a[6] = 'kiwi'
say a~items a~size a~first a~last a~next(3) a~previous(6) a~firstItem a~lastItem
say a~append('lime') a~index('fig') a~index('none') a~hasItem('') a~isEmpty
say a~remove(1) a~items a~first a~makeString('L', '|')
say a~delete(2) a~size a~toString('C') a~at(2)
a~insert('first', .nil); a~insert('last'); a~insert('mid', 3); a~put('put', 2)
say a~allIndexes~makeString(, ' ') '/' a~allItems~makeString(, ' ')
say a~removeItem('kiwi') a~section(2, 3)~toString('L', ',') a~section(4)~items
b = a; c = a~copy; b~empty
say a~items c~items (a == b) (a == c) (a \== c) a~isEmpty a~size
d = .array~new(3)
say d~size d~items d~first d~lastItem
d~fill(0); d[2] += 5; d[3] ||= 'x'; d['1.0'] -= 1
say d~makeString('L', ' ')
say d
say 'items:' d~string length(d)
d~appendAll(.array~of(7, 8)); d~~append(9)~~append(10)
say d~toString(, ',') .array~new~~append('x')~~put('y', 3)~size
e = 'u', 'v'
say e~items (1, 2, 3)[2] .array~of()~items
long = .array~of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, -
  16, 17, 18, 19, 20, 21, 22, 23)
say long~items long[19] long[23]
