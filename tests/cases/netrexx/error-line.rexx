/* The message names the line of the reference, whatever its indexes call. */
a = int[2]; names = String[2]; names[0] = ''
do step = 1 to 2
  call try
end
exit

try:
  signal on syntax
  if step = 1 then say a[twice(4)]
  say a[length(names[0]) + 5]
syntax:
  return

twice: return sum(arg(1), arg(1))
sum: return arg(1) + arg(2)
