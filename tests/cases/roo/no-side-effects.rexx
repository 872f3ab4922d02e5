signal on novalue
numeric digits 3
call answer
rc = 5
a = 'none'
a['1234'] = 'kept'
say result rc a['1234'] a[7] digits()
call where
ub_ = 'mine'; ub_1 = 'also mine'
do 1; a[2] = a[1 + 1]; end
say ub_ ub_1 value('x')
say a[unset]
exit

answer: return 42
where: a[1] = a[2]; say 'called from' sigl arg(); return
value: return 'my own VALUE'
novalue: say 'NOVALUE on line' sigl
/* Quoted names of functions: not on BREXX. */
