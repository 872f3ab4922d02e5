/* unbracket: dialect=oorexx target=classic */
.environment~name = 'shared'   /* expect E019 */
.local~name = 'own'
call lineout 'STDOUT', .name   /* expect E019 */
call charout stderr, .name     /* expect E019 */
stdin = 'input.txt'
say linein(stdin)
