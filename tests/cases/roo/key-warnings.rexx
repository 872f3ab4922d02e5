pear = 'PLUM'
stock = 0
stock['fig'] = 1
stock['Fig'] = 2        /* expect W001 */
stock['pear'] = 3       /* expect W002 */
say stock.fig stock.plum
interpret 'say "[x]"'   /* expect W005 */
