/* Indexes are applied in turn, each to the sub-value that the last one found. */
menu='none'
menu['soup', 'price']='4.50'
say menu['soup', 'price'] menu['soup']['price']
dish=menu['soup']
say dish['price'] dish

/* A missing sub-value reads as the deepest level that was found. */
menu['cake'] = 'sold out'
say menu['cake', 'price'] menu['cake', 'price', 'net'] menu['pie', 'price']

/* Only keys that were assigned exist. */
say menu.exists('soup') menu['soup'].exists('price') menu.exists('pie') menu.exists('cake')

/* A new value for a level starts without sub-values. */
menu['soup'] = 'off'
say menu['soup', 'price'] dish['price']
