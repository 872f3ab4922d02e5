/* An index that may be 0 is checked, though the array is a plain stem. */
signal on syntax
a = .array~new
do i = 3 to 1 by -1
  a[i] = i
  say a[i] a[i - 1]
end
exit
syntax: say 'error' rc 'in line' sigl
