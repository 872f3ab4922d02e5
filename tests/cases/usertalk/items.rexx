s = "anchor"; b = binary ("anchor"); l = {'fore', 2 + 3, {'aft', {7}}, ''}
say s [6] s[1] b [1] l [2] l[3] [1] l[3][2][1] l[1][2] '<'l[4]'>' l['2']
say sizeOf (s) sizeOf(b) sizeOf(l) sizeOf(l[3]) sizeOf(l[1]) sizeOf({})
say 'abc'[2] 'abc' [3] {4, 5} [2] binary('A') [1] reverse(s)[1]
s[1] = 'A'; b[2] = 78; b[3] = 'C'; b[1] -= 32; l[1][1] = 'c'; l[3][2][1] += 1; l[4] = {'new'}
say s b b[2] l[1] l[3][2][1] l[4][1]
delete(@l[2]); delete(@s[2]); delete(@b[6])
say sizeOf(l) l[2][1] s b
words = {'one', 'two'}
words[2][1] = 'T'
say words[2] defined(words[2][3]) defined(words[2][4]) defined(words[3][1]) defined(s[0]) defined(nothing[1])
long = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19,,
  20, /* more */ 21}
say sizeOf(long) long[18] long[19] long[21]
