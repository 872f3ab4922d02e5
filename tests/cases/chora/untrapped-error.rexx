array string a[2]
do i = 0 to a.size
  a[i] = i
  say i
end
