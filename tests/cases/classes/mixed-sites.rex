/* More allocation sites meet in one place than inference tells apart there. */
all = .array~new
all~appendAll(.array~of(.array~of(1), .array~of(2), .array~of(3), .array~of(4), .array~of(5), .array~of(6), .array~of(7), .array~of(8)))
all~appendAll(.array~of(.array~of(9), .array~of(10), .array~of(11), .array~of(12), .array~of(13), .array~of(14), .array~of(15), .array~of(16)))
all~appendAll(.array~of(.array~of(17), .array~of(18), .array~of(19), .array~of(20), .array~of(21), .array~of(22), .array~of(23), .array~of(24)))
all~appendAll(.array~of(.array~of(25), .array~of(26), .array~of(27), .array~of(28), .array~of(29), .array~of(30), .array~of(31), .array~of(32)))
all~appendAll(.array~of(.array~of(33), .array~of(34), .array~of(35), .array~of(36), .array~of(37), .array~of(38), .array~of(39), .array~of(40)))
all~appendAll(.array~of(.array~of(41), .array~of(42), .array~of(43), .array~of(44), .array~of(45), .array~of(46), .array~of(47), .array~of(48)))
all~appendAll(.array~of(.array~of(49), .array~of(50), .array~of(51), .array~of(52), .array~of(53), .array~of(54), .array~of(55), .array~of(56)))
all~appendAll(.array~of(.array~of(57), .array~of(58), .array~of(59), .array~of(60), .array~of(61), .array~of(62), .array~of(63), .array~of(64)))
all~appendAll(.array~of(.array~of(65), .array~of(66), .array~of(67), .array~of(68), .array~of(69), .array~of(70), .array~of(71), .array~of(72)))
named = .directory~new
named['first'] = .label~new('deep')
all~append(named)
all~append(.label~new('flat'))
apart = .array~of('x', 'y')

total = 0
do one over all
  select
    when one~isA(.array) then do
      total += one[1]
      one[3] = .label~new(total)
    end
    when one~isA(.directory) then one['second'] = apart
    otherwise say one
  end
end
say total all[72][2] all[72][3] all[73]['first'] all[73]['third']
all[73]['second']~append(.label~new('z'))
say apart[3] apart~items all[5]~send('items') all[74]~send('string')
all[1][2] = all[2]~copy
say all[1][2][3] all[73]~class~id

::class label
::method init
  expose text
  use arg text
::method string
  expose text
  return '<'text'>'
