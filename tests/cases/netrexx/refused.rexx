a = 0
a [1] = 2                  /* expect E004 */
fresh[1] = 2               /* expect E014 */
row = int[2]
row = int[2, 2]            /* expect E015 */
row = 'text'               /* expect E015 */
list = int[2]
say list                   /* expect E015 */
say list.exists(0)         /* expect E015 */
say a[]                    /* expect E005 */
say a[1].reverse           /* expect E023 */
