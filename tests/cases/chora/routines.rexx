array int32 memo[20]
s = 'main'
say fib(15) memo[10]
say nest(3)
call peek
s[0] = 'p'
call shared
say s
exit
fib: procedure expose memo
  n = arg(1)
  if n < 2 then return n
  if memo[n] = 0 then memo[n] = fib(n - 1) + fib(n - 2)
  return memo[n]
nest: procedure
  array string own[2]
  own[0] = arg(1)
  if arg(1) > 0 then own[1] = nest(arg(1) - 1)
  return own[0] || own[1]
peek: procedure expose s
  say s[1]
  return
shared:
  s[3] = 'l'
  return
