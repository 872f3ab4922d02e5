/* Each run-time error names its line, and raises SYNTAX. */
a = int[2]; later = int[]
do step = 1 to 6
  call try
end
exit

try:
  signal on syntax
  select
    when step = 1 then say a[-1]
    when step = 2 then a[0.5] = 1
    when step = 3 then say a['one']
    when step = 4 then a[0] = 'many'
    when step = 5 then say later[0]
    otherwise later = int[1 - step]
  end
  say 'not reached'
syntax:
  return
