memo = ''
say fib(20) memo[10] own()
exit

fib: procedure expose memo memo.
  n = arg(1)
  if n < 2 then return n
  if memo[n] == '' then memo[n] = fib(n - 1) + fib(n - 2)
  return memo[n]

own: procedure
  memo = 'local'
  return memo[10]
