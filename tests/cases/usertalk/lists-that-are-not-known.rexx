stock = {1}
if arg() > 0 then sometimes = 'stock'
changes = 'stock'
hidden = 'stock'
call one; call two; call outer
late = 'stock'
parse pull changes
call four
exit

one: procedure expose (sometimes); return /* expect E018 */
two: procedure expose (changes); return /* expect E018 */
outer: procedure; call three; return
three: procedure expose (hidden); return /* expect E018 */
four: procedure expose (late); return /* expect E018 */
