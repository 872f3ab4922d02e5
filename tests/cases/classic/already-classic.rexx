/* Nothing here needs lowering, so it keeps its classic meaning, and is not on ooRexx. */
a. = 'default'; a.1 = 'one'
b. = a.   /* expect W007 */
say b.1 translate(a.1)
if 0 then call external .zcsr   /* expect W009 */
