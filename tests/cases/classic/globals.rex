say .limit
.local~limit = 3
.environment['SEEN'] = .array~new
call note 'a'; call note 'b'
.local~limit += 1
say .limit .seen~items .local~seen2
::routine note
  .seen~append(arg(1))
  .local~seen2 = .seen~lastItem
::options digits 12
