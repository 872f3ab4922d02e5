/* The program's own routines and variables keep their meaning (not on ooRexx, which has no at sign;
   not on BREXX, which takes a quoted name for a command). */
l = {1, 2}; binary = 'kept'; @at = 'sign'; ub_h = 'mine'; n = 'ub_h'
name = {1}; signal on syntax name value
say sizeOf(l) binary (1) @at[1] ([n]) ub_h
exit
sizeOf: return arg(1)[2] * 100
value: translate: return 'captured'
