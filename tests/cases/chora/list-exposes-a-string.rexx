globals = 'title'
title = 'final'
call capitalise
exit

capitalise: procedure expose (globals)
  title[0] = 'F' /* expect E017 */
  return
