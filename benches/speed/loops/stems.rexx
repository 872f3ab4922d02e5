/* Each round adds to every item a share of the one before it. */
total. = 0
do round = 1 to 300
  do i = 1 to 1000
    next = i + 1
    total.next = (total.i + total.next + round) // 9973
  end
end
say total.2 total.500 total.1001
