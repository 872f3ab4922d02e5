call prepare
seat[1] = 'Ines'
row[0] = 4
say seat[1] row[0] seat.size
exit

prepare: procedure expose seat row
  array string seat[3]
  array int32 row[2]
  return
