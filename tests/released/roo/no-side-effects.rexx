signal on novalue
numeric digits 3
call answer
rc = 5
a = 'none'
ub1_ = 'VALUE'('A.'||'1234', 'kept')
say result rc 'VALUE'(ub1_find('A', '1234')) 'VALUE'(ub1_find('A', 7)) digits()
call where
ub_ = 'mine'; ub_1 = 'also mine'
do 1; ub1_1 = 'A.'||(1 + 1); if symbol(ub1_1) == 'LIT' then ub1_1 = 'A'; ub1_ = 'VALUE'('A.'||2, 'VALUE'(ub1_1)); end
say ub_ ub_1 value('x')
say 'VALUE'(ub1_find('A', unset))
exit

answer: return 42
where: ub1_1 = 'A.'||2; if symbol(ub1_1) == 'LIT' then ub1_1 = 'A'; ub1_ = 'VALUE'('A.'||1, 'VALUE'(ub1_1)); say 'called from' sigl arg(); return
value: return 'my own VALUE'
novalue: say 'NOVALUE on line' sigl
/* Quoted names of functions: not on BREXX. */

exit /* Helpers added by unbracket. */

/* The name of element arg(2) of arg(1) if that is assigned, else
   the name of arg(1) itself. */
ub1_find:
  ub1_name = arg(1)'.'arg(2)
  if symbol(ub1_name) == 'LIT' then return arg(1)
  return ub1_name
