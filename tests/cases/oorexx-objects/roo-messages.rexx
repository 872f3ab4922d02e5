/* unbracket: dialect=roo instance=box */ /* ooRexx can answer what roo! would be sent. */
box = .box~new
box [ 1 ] = .box~new
box[1] [2] = 'inner'
box[3] = 4
box[3] += 1
call show box
say .box~new~tally
exit

show: procedure
  use arg given
  say given~getAt(3) given[3]
  return

::class box
::method init; expose items.; items. = 0
::method getAt; expose items.; use arg key; return items.key
::method setAt; expose items.; use arg key, items.key
::method tally
  count = 0
  count[1] = count[1] + 2
  return count[1] count[2]
