/* unbracket: dialect=oorexx */
do 6 by 7; nop; end            /* expect E024 */
do i = 1 to 2; leave 3; end    /* expect E024 */
call ''                        /* expect E019 */
call other
call '4F54484552'x             /* expect E019 */
say '414253'x(-1)
say .nil~send(('string', .object))   /* expect E023 */
::routine other
signal '41'x                   /* expect E019 */
a: held = >stem.               /* expect E019 */
use arg twice, >twice          /* expect E019 */
