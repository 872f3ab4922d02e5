n = 0
do i = 1 to 3
  if n[i] = 0 then n[i] = i * 2; else n[i] = -1
  select
    when n[i] = 2 then n[i] += 1
    when n[i] = 4 then
      n[i] ||= 'x'
    otherwise n[i] = n[i - 2]
  end
end
say n[1] n[2] n[3]
i = 0
do while n[i + 1] \== 0
  i = i + 1
end
do j = n[1] to n[3] + 1 until n[j] == 0; say j; end
if i = 1 then if n[1] = 3 then n[9] = 'inner'; else n[9] = 'wrong else'
parse value 'p q' with n[i] n[i + 1]
call show n[3], n[4], n[9]
exit n[8]

show: say arg(1) arg(2) arg(3); return
