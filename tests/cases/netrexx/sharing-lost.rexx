/* Code that the translation cannot see would get only the text. */
x = 0
x['a'] = 1
interpret 'y = x'          /* expect E018 */
interpret line             /* expect W005 */
interpret 'say z[1]'       /* expect W005 */
call elsewhere x           /* expect E018 */
say elsewhere(x)           /* expect E018 */
say elsewhere(x || '') length(x)
call shout x
exit

shout: procedure
  arg table                /* expect E018 */
  say table['a']
  return
