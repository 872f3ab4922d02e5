array string a[2]
array int32 g[2, 2]
var string s = 'abc'
row.1 = s
a[0][0] = 'x'             /* expect E017 */
row.1[0] = 'x'            /* expect E017 */
s[0][0] = 'x'             /* expect E017 */
a.size = 3                /* expect E017 */
s[0].upper = 'x'          /* expect E017 */
a = 'text'                /* expect E017 */
copy = a                  /* expect E015 */
say g[1]                  /* expect E005 */
say a[0, 1]               /* expect E005 */
say s[0, 1]               /* expect E005 */
say s[]                   /* expect E005 */
say row.[1]               /* expect E004 */
say s[0].reverse          /* expect E023 */
array point p[2]          /* expect E015 */
array int32 bare          /* expect E024 */
var int32 k += 1          /* expect E024 */
do a[0] = 1 to 2; end     /* expect E006 */
call inner
exit
inner: procedure expose s
  s[0] = 'x'              /* expect E017 */
again:
  s[1] = 'x'              /* expect E017 */
  return a[0]             /* expect E014 */
