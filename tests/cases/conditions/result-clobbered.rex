result='keep'
signal on syntax
call v 0
syntax: say result
::routine v
return 10/arg(1)
