key = 'Depth'
r = {'width': 3, key: 2 * 4, '1': 'one', 'tags': {'a', 'b'}, 'inner': {'x': -1}}
say r[1] r['1'] r.1 r.[1] r[key] r.DEPTH r.tags[2] r.inner.x r[5].x r[5].['X']
r.added = 'last'; r['WIDTH'] = 4; delete(@r.depth)
do i = 1 to sizeOf(r); say i nameOf(r[i]); end
say r[1] nameOf(r.WIDTH)
grown = {}
grown.b = 1; grown['a'] = 2
say nameOf(grown[1]) nameOf(grown[2])
wide = {'a': 1, 'b': 2, 'c': 3, 'd': 4, 'e': 5, 'f': 6, 'g': 7, 'h': 8, 'i': 9, 'j': 10, 'k' || 'k': 11}
say wide.i wide[10] wide.kk
