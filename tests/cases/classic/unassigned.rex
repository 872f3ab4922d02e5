lists.1 = .array~of('x')
copies = .array~of(lists.1, lists.2, lists.[3])
say copies[1]~items copies[2] copies[3]
call show .directory~new
call show
exit
show: procedure
  use arg table
  say table (table == 'TABLE') var('table')
  return
