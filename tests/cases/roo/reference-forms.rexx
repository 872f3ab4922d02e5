/* Each form on roo!'s page about indexed references. */
shelf = 'empty'
slot = 2
shelf [ slot ] = 'flour'
say shelf [ slot ] shelf.2 shelf [ 3 ]
where.top = 2
shelf [ where.top + 1 ] = 'sugar'
say shelf [ where.top ] shelf.3
next = 0
next[2] = 3
say shelf [ next[ slot ] ]
grid [ 1 ] [ 2 ] = 'corner'
say grid [ 1 ] [ 2 ] grid[1, 2] grid.1.2
say shelf[1 + 1]'!' shelf[4 - 1]
