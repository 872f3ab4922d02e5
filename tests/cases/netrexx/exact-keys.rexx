/* Content, case and length all count, and any string is a key. */
x = '-'
x['ab'] = 1; x['AB'] = 2; x['ab '] = 3; x[' ab'] = 4; x[''] = 5; x[' '] = 6
say x['ab'] x['AB'] x['ab '] x[' ab'] x[''] x[' '] x['Ab'] x
x[7] = 'seven'
say x['7'] x[3 + 4] x[07] x[7.0] x[3.5 * 2]
ab = 'other'
x['a.b'] = 'dot'
say x['ab'] x[ab] x['a.b'] x['a']

pair = '-'
pair['a.b', 'c'] = 'left'
pair['a', 'b.c'] = 'right'
say pair['a.b', 'c'] pair['a', 'b.c'] pair['a', 'b']
/* 3.5 * 2 is 7 there: not on BREXX. */
