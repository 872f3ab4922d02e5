a = 0
call show
exit
show: x = a[1]
  interpret 'say sigl'
  return
