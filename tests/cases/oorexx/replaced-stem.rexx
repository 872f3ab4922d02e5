t. = 'old'; kept. = 'kept'
say kept.[reset()]
x = t.[reset()]             /* expect W008 */
exit
reset: t. = 'new'; return 1
own: procedure; kept. = 0; return 1
