a = 0; a[1] = 1
call show
exit
show:
  if a[1] = 1 then say sigl a[1] sigl
  select
    when a[1] = sigl then say 'never'
    when sigl + a[1] = 3 then say 'from' sigl
  end
  do i = 1 while a[i] = 1
    if i = 1 then if a[i] = 1 then say sigl
  end
  say value('SIGL') a[2] value('SIGL')
  return
