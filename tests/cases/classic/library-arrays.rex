/* Arrays with gaps, with .nil for an item, and with several dimensions. */
a = .array~of('c', , .nil, 'a')
call show a
say a~hasIndex(2) a~hasIndex(3) a~first a~next(1) a~previous(3) a~last a~index(.nil) a~hasItem('The NIL object')
say a~insert('z', .nil) a~insert('y', 6) a~delete(3) a~remove(1) a~removeItem('a') a~append('q')
call show a
call show a~section(2, 4)
call show a~copy~~empty
call show .array~new(2)~fill(0)
say .array~new~dimension .array~new(0)~dimension a~dimension(1) a~dimension(2) a~isEmpty

g = .array~new
g[2, 3] = 'x'; g[3, 1] = 'y'; g[(1, 1)] = .nil
say g~size g~items g~dimensions~toString(, 'x') g[2, 3] g[9, 9] g~hasIndex(1, 1) g~last~toString(, ',') g~remove(3, 1)
do with index i item v over g
  say i~toString('C') v
end

words = 'the quick brown fox jumps over The lazy dog 10 9 and runs'~subWords
do comparator over .comparator~new, .descendingComparator~new, .caselessComparator~new, .columnComparator~new(2, 1),,
    .invertingComparator~new(.caselessColumnComparator~new(1, 2))
  say words~copy~sortWith(comparator)~makeString('L', ' ')
end
say words~sort~toString(, ' ') (10, 9, 1e1, -1)~sortWith(.numericComparator~new)~toString(, ' ')
say (1, 2, 2)~union((2, 3))~toString('C') (1, 2, 2)~xor((2, 3))~toString('C') (1, 2)~subset((2, 3, 1))
say (.array~new, .array, .nil, .mutableBuffer~new('text'))~toString(, '|')
exit

show: procedure
  use arg a
  say a~size a~items '|' a~allIndexes~toString(, ' ') '|' a~toString(, ' ')
  return
