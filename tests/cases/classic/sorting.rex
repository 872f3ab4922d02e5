words = 'pear Fig apple 10 9 fig Banana'~subWords
say words~copy~sort~makeString('L', ' ')
say words~copy~sortWith(.descendingComparator~new)~makeString('L', ' ')
say words~copy~stableSortWith(.caselessComparator~new)~makeString('L', ' ')
say words~copy~stableSortWith(.caselessDescendingComparator~new)~makeString('L', ' ')
numbers = .array~of(10, 9, -1, 2.5, 100)
byValue = .numericComparator~new
numbers~sortWith(byValue)
say numbers~toString(, ' ') words[1]
