n = 'n'; new(tableType, @t); new(tableType, @row.n)
say reverse('ab') [n]     /* expect W008 */
row.n.x = 1               /* expect W008 */
parse value 'x' with t ['k']   /* expect W008 */
say sizeOf(row.n) t.k
joined = {1,   /* expect W008 */
  2}
say joined[1]
call inner
exit
inner: procedure expose t.   /* expect W008 */
  return
