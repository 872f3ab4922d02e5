globals = 'score',
          'title'
array int32 score[2]
title = 'final'
call play
say score[1]
exit

play: procedure expose (globals)
  score[1] = title.length
  call bonus
  return

bonus: procedure expose (globals)
  score[1] += 10
  return
