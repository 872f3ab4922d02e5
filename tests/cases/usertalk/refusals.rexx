l = {1, 2}; new(tableType, @t)
say l                        /* expect E015 */
say l[1, 2]                  /* expect E005 */
say l[]                      /* expect E005 */
x = {1, , 2}                 /* expect E005 */
x = {'a': 1, 2}              /* expect E024 */
{1, 2}[1] = 3                /* expect E017 */
new(windowType, @w)          /* expect E015 */
new(@w)                      /* expect E024 */
ok = delete(@t.a)            /* expect E024 */
say sizeOf(l, l)             /* expect E005 */
say defined(1 + 1)           /* expect E006 */
stem.[1] = 2                 /* expect E014 */
call inner @t                /* expect E006 */
do t.i = 1 to 2; end         /* expect E006 */
say t[1].upper()             /* expect E023 */
call elsewhere l             /* expect E018 */
reverse('ab')[1] = 3         /* expect E017 */
exit
inner: procedure expose t t.a   /* expect E006 */
  return
