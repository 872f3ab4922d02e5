s = '  The quick brown Fox '
say '<'s~strip'>' s~words s~word(2) s~length s~pos('q') s~lastPos('o') s~wordPos('brown') s~subWord(2, 2)
s = s~space
say s~upper s~lower s~upper(5, 3) s~lower(2) s~reverse s~left(3)s~right(3) s~substr(5, 5) s~translate('01', 'oi')
say s~changeStr('o', '0') s~changeStr('o', '0', 1) s~countStr('o') s~caselessChangeStr('THE', 'A') s~caselessCountStr('f')
say s~startsWith('The') s~startsWith('') s~endsWith('Fox') s~contains('ck b') s~containsWord('qui') s~match(5, 'qu') s~matchChar(1, 'ST')
say s~caselessPos('FOX') s~caselessEquals('the quick brown fox') s~caselessStartsWith('the') s~caselessWordPos('fox')
say s~insert('very ', 4) s~overlay('slow ', 5) s~delStr(4, 6) s~delWord(2) s~replaceAt('A', 1, 3) s[5] s[17, 9] '<'s[99]'>'
say 'ab'~center(6, '*') 'ab'~copies(2) 'abc'~abbrev('ab') 'abc'~compare('abd') 'abc'~compareTo('abd') 'abc'~verify('ab')
say '.,x,.'~strip(, ',.') strip('.,x,.', 'L', ',.') 'xax'~strip('T', 'x') upper('a') lower('AB', 2) changestr('a', 'b', 'aaa', 2)
say 'A'~c2x 'A'~c2d 255~d2x 'ff'~x2d 65~d2c 'f'~x2b 1010~b2x '41'~x2c 12~dataType 'x'~dataType('L')
say (-2.5)~abs (-2.5)~floor (-2.5)~ceiling 2.5~round (-7)~modulo(3) 3~max(9, 4) 3~min(2) 2.567~format(2, 1) 2.567~trunc(1) (-3)~sign
say 'a,b,,c'~makeArray(',')~items 'abc'~makeArray('')~makeString('L', '-') s~subWords(2, 2)~toString(, '+') (1 < 2)~'?'('yes', 'no')
do line over 'one' || .endOfLine || 'two'; say line; end
n = 0
say next()~pos(next()) var('s') var('unset') .true .false
exit
next: n += 1; say 'call' n; return n
