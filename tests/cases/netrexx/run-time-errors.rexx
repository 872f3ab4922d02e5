/* A loop checks what it stores and what it indexes, as other code does. */
n = int[1]; names = Rexx[2]; names[0] = 'Ada'
do step = 1 to 3
  call try
end
exit

try:
  signal on syntax
  if step = 1 then names[1, 'born'] = 1815
  do i = 0 to 1
    if step = 2 then say names[i, 'born']
    if step = 3 then n[0] = word('2147483647 2147483648', i + 1)
  end
  say 'not reached'
syntax:
  return
