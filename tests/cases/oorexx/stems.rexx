fib.0 = 0; fib.1 = 1
do i = 1 to 9
  fib.[i + 1] = fib.i + fib.[i - 1]
end
say fib.10 fib.[5 * 2] missing.[1 + 1, 'a b']
grid. = '-'
grid.[1, 'x'] = 'exact'
k = 'x'
say grid.1.k grid.[1, 'X'] grid.[3 - 2, k]
fib.[i - 1] += 100
parse value 'p q' with grid.[i + 1] grid.[i]
say fib.9 grid.11 grid.10
i = 0
do while fib.[i + 1] < 5
  i = i + 1
end
do until fib.[i - 1] = 1; i = i - 1; end
select
  when fib.[i + 1] = 2 then say 'no'
  when fib.[i + 1] = 3 then if i = 3 then fib.[i * 10] = 'set'; else nop
end
say i fib.30
