/* OVER gives the keys that exist, in the order of first assignment. */
stock = 0
stock['pear'] = 1; stock['fig'] = 2; stock['big plum'] = 3; stock['date'] = 4
stock['pear'] = stock['pear'] + stock['lime'] + 10
stock['fig'] = null
stock['fig'] = 5
loop fruit over stock
  say fruit stock[fruit]
end fruit

/* As in NetRexx, the keys are those that exist when the loop starts. */
loop fruit over stock
  stock['date'] = null
  stock['new' fruit] = 1
  say fruit
end

sales = 0
sales['north'] = ''; sales['north', 'May'] = 3; sales['north', 'June'] = 4
sales['south', 'May'] = 9
loop region over sales
  loop month over sales[region]
    say region month sales[region, month]
  end
end
