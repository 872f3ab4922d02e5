array int32 a[4]
a[0] = 3; a[1] = 2; a[2] = 1; s = 'go!'
i = 0
do while a[i] > 0; i = i + 1; end
j = 0
do until s[j] == '00'x; j = j + 1; end
say i j
do k = a[2] to a[0] + 1
  select
    when k >= a.size then say 'past'
    when a[k] = 2 then a[k] = 20
    otherwise a[k] = a[k - 1] + 1
  end
  if k > 3 then nop
  else if a[k] = 20 then s[0] = 'n'
  else a[0] = a[k]
end
say a[0] a[1] a[2] s
