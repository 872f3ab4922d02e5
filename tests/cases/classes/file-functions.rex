/* not on BREXX, which cannot open a Stream's file */
do i = 1 to 3; call lineout 'records', 'rec'i; end
call lineout 'records', 'NEW2', 2
say stream('records', 'c', 'close') stream('records', 'c', 'query size')
do 4; say '<'linein('records')'>' stream('records', 'D'); end
call on notready
call lineout 'no/such/folder', 'a'; say result
exit
notready: say condition('C') condition('D'); return
