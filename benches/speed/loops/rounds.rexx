do round = 1 to 300
  do i = 1 to 1000
    total[i + 1] = (total[i] + total[i + 1] + round) // 9973
  end
end
say total[2] total[500] total[1001]
