total = 0   -- roo!'s brackets, with no object
loop day = 1 to 3   /* expect W007 */
  total[day] += day * 2
end
say total[2] total[9]
