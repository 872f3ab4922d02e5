call prepare
stock = 'none yet'
call fill
say stock[2] sizeOf(prices) spare
call clear
say stock stock[1]
exit

prepare:
  globals = 'stock'
  globals = globals 'prices'
  spare = 'mine'
  return

fill: procedure expose (globals)
  stock = {'tea', 'rice'}
  new(tableType, @prices)
  prices.tea = 3
  spare = {1}
  return

clear: procedure expose (globals)
  stock = 'sold'
  return
