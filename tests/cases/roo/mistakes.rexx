say a[1              /* expect E001 */
say a]               /* expect E002 */
say 'text'[1]        /* expect E004 */
say a[]              /* expect E005 */
do a[1] = 1 to 2     /* expect E006 */
end
say a['two words']   /* expect E007 */
say a[-1]            /* expect E007 */
/* unbracket: keys=some */ /* expect E008 */
say 1 --a[1]         /* expect W006 */
say a['open] /* expect E001 E003 */
p: procedure expose a[1]  /* expect E006 */
