/* Only an Array that nothing else sees is taken apart. */
box = .box~new(2, 3); other = box~copy
box~grow
say box~area other~area
row = .directory~new
row['kept'] = .array~of('a', 'b')
row['shared'] = .array~of('c', 'd')
row['short'] = .array~of('e')
row['swapped'] = .array~of('f', 'g')
alias = row['shared']; alias[1] = 'C'
row['swapped'] = .array~of(row['swapped'][2], row['swapped'][1])
say row['kept'][2] row['shared'][1] row['short'][2] row['swapped'][1] row['swapped'][2]

::class box
::method init
  expose sides
  use arg width, height
  sides = .array~of(width, height)
::method grow
  expose sides
  width = sides[1] + 1; height = sides[2] + 1
  sides = .array~of(width, height)
::method area
  expose sides
  return sides[1] * sides[2]
