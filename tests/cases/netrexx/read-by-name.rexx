/* Code that goes by names may meet a reference. */
x = 0; x['a'] = 1
y = value('x'); y['b'] = 2        /* expect W005 */
call value 'x', 'new'             /* expect E018 */
row.1 = x; row.1['c'] = 3
'EXECIO 1 DISKW OUT (STEM row.'   /* expect W005 */
x.first = 1; say x.length         /* expect W008 */
do i = 1 to 2 until i['done']     /* expect E018 */
  i['done'] = 1
end
