/* The methods of strings and buffers, and the arguments of functions that only ooRexx has. */
s = 'One two One THREE'
say s~pos('One', 2, 10) s~pos('One', 2, 9) s~lastPos('One', , 8) s~caselessPos('three') s~verify('One ', , 2, 3)
say s~upper(5, 3) '|' s~lower(9) '|' s~translate('*', 'O', , 2) '|' s~replaceAt('2', 5, 3) '|' s[5, 3] s[99]'.'
say s~changeStr('One', '1', 1) '|' s~caselessChangeStr('t', '_') s~caselessCountStr('T') s~strip(, 'OnE')
say s~match(5, 'a two', 3) s~matchChar(2, 'mn') s~startsWith('') s~caselessEndsWith('ree') s~containsWord('two')
say s~compareTo('One') s~caselessCompareTo('xxx TWO', 5, 3) s~subWords(2, 2)~toString(, '+') 'a,,b,'~makeArray(',')~items
say s~encodeBase64 'aGk='~decodeBase64 'abc'~hashCode~c2x .string~xdigit ('a' || .string~tab || 'b')~space(1, '-')
say (-2.5)~floor (-2.5)~ceiling (-2.5)~round (-0.4)~trunc (-7)~modulo(3) 3~max(9, 4) 1~?('yes', 'no')
say '1.50'~format '9.9996'~format(3, 3) 12345~format(, 2, 2, 0) '0.00001234'~format(, 7, , 2) (-0.04)~format(2, 1)
say 'a.b'~dataType('V') '1x'~dataType('V') 1~dataType('O') 12345678901~dataType('I') 12345678901~dataType('9')

say upper('abcd', 2, 2) lower('ABCD') changestr('a', 'banana', 'o', 2) countstr('an', 'banana') strip('xyaxy', , 'yx')
say pos('a', 'banana', 3, 1) lastpos('a', 'banana', 5, 1) translate('abcd', , , , 3) verify('aab', 'a', , 1, 2)
say xrange('digit', 'a', 'c') format(2.50) trunc(0.00001234, 2) filespec('N', '/a/b.txt') filespec('E', '/a/b.txt')

b = .mutableBuffer~new('abc', 4)
say b~append('d', 'e')~getBufferSize b~insert('-', 1)~overlay('X', 3) b~delete(1, 2)~upper b~length b~pos('D')
b[2, 1] = '...'
say b b~copy~setText('new') b~setBufferSize(2) b~makeArray('')~items
