/* A copy taken inside a loop does not see the changes after it. */
row = {1, 2, 3}
do i = 1 to 3
  before = row
  row[i] = row[i] * 10
  row[4 - i] = row[4 - i] + 1
  say before[1] before[2] before[3] '/' row[1] row[2] row[3]
end
