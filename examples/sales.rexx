/* REXX: daily sales and their running total, with roo!'s brackets. */
parse arg sales
if sales = '' then sales = '120 80 45 200'

total = 0
do day = 1 to words(sales)
  total[day] = total[day - 1] + word(sales, day)
  say 'day' day':' right(word(sales, day), 5) right(total[day], 6)
end
