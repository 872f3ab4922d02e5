/* unbracket: dialect=roo */
call fill 2
exit
fill: use arg n
  a = 0; a[n] = twice(n); say a[n] a[1]
  return
::routine twice
  return 2 * arg(1)
