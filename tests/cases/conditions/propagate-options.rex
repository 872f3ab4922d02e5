signal on syntax
call f
syntax: say condition('D') condition('A')[1]
::routine f
signal on syntax
x=1/0
syntax: raise propagate description 'wrapped' array('extra')
