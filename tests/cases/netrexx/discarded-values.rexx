/* Values that a loop discards are used again, and those it keeps stay whole. */
kept = ''
do round = 1 to 5
  call churn round
  do i = 1 to 6000
    pair = [i, round]
    if i = 7 then last = pair
  end
end
say kept[1, 'n'] kept[5, 'n'] kept[5, 'self', 'n'] last[0] last[1]
/* The name is spelt in two parts, or the translation would choose another prefix. */
say 'fewer than 25000 nodes:' (value('U' || 'B_.0MADE.25000') == null)
exit

churn: procedure expose kept
  do i = 1 to 6000
    point = 'point'
    point['n'] = i
    point['self'] = point
    if i = 10 * arg(1) then kept[arg(1)] = point
  end
  return
