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

/* Unlike in NetRexx, a missing key that is given its own default then exists. */
switch[1] = switch[1]
say switch.exists(1)
