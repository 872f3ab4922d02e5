names = .directory~new
names['a'] = 'Ann'
say names['b']~length
/* not on BREXX, where the line is known only under --host brexx */
