/* REXX */ /* unbracket: host=regina */ /* not on BREXX, not on ooRexx */
signal on novalue
n = 1; n += 1
say changestr('a', 'banana', 'o') 2.5 ** 2 datatype('PAY#01', 'S')
row[n] = 'two'
if row[n] /= 'one' then say row[n]
say missing
exit
novalue: say condition('D') sigl
