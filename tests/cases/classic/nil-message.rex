names = .directory~new
names['a'] = 'Ann'
say names['b']~length
