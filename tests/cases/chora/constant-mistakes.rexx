array int32 a[2 * 2]
array int32 g[2, 3]
n = 5
array int32 open[n]
say a[3] a[-2 ** 2 - 1] a[7 // 4] a[7 % 2] a[6 / 2] a[(1 + 2) * 1] a[9 - 3 - 3] a['+ 1'] a[1.5 * 2] open[99]
a[4] = 1             /* expect E016 */
say a[-1]            /* expect E016 */
say a[1 + 2 * 2]     /* expect E016 */
say a[(1 + 1) ** 2]  /* expect E016 */
say a[7 / 2]         /* expect E016 */
say a['two']         /* expect E016 */
say a[1e20]          /* expect E016 */
say g[1, 3]          /* expect E016 */
say g[2, n]          /* expect E016 */
say open[-1]         /* expect E016 */
array char c[1 - 2]  /* expect E016 */
call inner
exit
inner: procedure expose g
  array int32 a[9]
  a[8] = g[0, 3]     /* expect E016 */
  return
