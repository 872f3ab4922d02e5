signal on syntax
call f
syntax: say condition('O')~propagated condition('O')~position
::routine f
raise syntax 88.900 array('c')
