signal on syntax
x=1/0
syntax: call condition 'R'
say '['condition('C')']'
::routine r
