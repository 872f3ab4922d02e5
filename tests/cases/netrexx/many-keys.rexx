/* Keys that come and go leave nothing for OVER to step through. */
queue = ''
alias = queue
do i = 1 to 5000
  queue[i] = i
  if i > 3 then queue[i - 3] = null
  count = 0
  loop k over alias
    count = count + 1
  end
end
say count
loop k over alias
  say k
end
