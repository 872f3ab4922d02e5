/* What a missing key reads as is a value of its own, which can be given sub-values later. */
menu = 'none'
soup = menu['soup']
menu['soup', 'price'] = 4
say soup['price'] menu.exists('soup')
menu['soup'] = null
say menu['soup', 'price'] soup['price']
shop = 'shut'
door = shop['north', 'door']
shop['north', 'door', 'key'] = 'brass'
say door['key']

/* The receiver is found before the value is worked out. */
old = 'old'; held = old
old['k'] = renew()
say old['k'] held['k']

/* An omitted argument is a string like any other, and null is none. */
call mark
names = String[1]
signal on syntax
say 'Dear' names[0]
syntax: say 'trapped on line' sigl
exit

renew: old = 'new'; return 'set'
mark: procedure; parse arg given; given[1] = 'marked'; say '<'given'>' given[1]; return
