/* After null, a key is as if it had never been set. */
switch = 'off'
switch[7] = 'on'; switch[8] = 'off'
say switch[7] switch.exists(7) switch.exists(8) switch.exists(9)
switch[7]=null;
switch[9] = null
say switch[7] switch.exists(7) switch.exists(8) switch.exists(9)
switch[7] = 'again'
say switch[7] switch.exists(7)

deep = '?'
deep['a'] = 'level'; deep['a', 'b'] = 'leaf'
deep['a', 'b'] = null
say deep['a', 'b'] deep['a'].exists('b')
deep['a', 'c'] = 'leaf'
deep['a'] = null
say deep['a', 'c'] deep.exists('a')

/* As in NetRexx, a missing key that is given its own default is still missing. An equal string makes it exist. */
switch[1] = switch[1]
switch[2] = switch[1]
held = switch[3]; switch[3] = 'on'; switch[3] = held
say switch.exists(1) switch.exists(2) switch.exists(3)
