/* REXX */ /* unbracket: dialect=oorexx host=tso */ /* not on BREXX */
signal on novalue
count. = 0
do i = 1 to 3
  key = word('a b a', i)
  count.[key] = count.[key] + 1
end
say count.[key] count.['c'] bare.[key]
if i > 5 then late = 1
say count.[late]
exit
novalue: say condition('D') 'has no value in line' sigl
