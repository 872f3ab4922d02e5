/* Streams. The file is made in the current folder. BREXX's STREAM has other commands, so not on BREXX. */
s = .stream~new('library-streams.txt')
say s s~state s~open('write replace') s~lineOut('one') s~charOut('two') s~say s~arrayOut(('', 'four')) s~charOut('five')
say s~query('position write') s~close s~query('size')
say s~lines s~chars s~lineIn s~lines s~charIn(, 2) s~lineIn s~query('position read line')
say s~arrayIn~toString(, '|') s~description
say s~lineIn(2) s~charIn(2, 2) s~seek('<3 read') s~charIn(, 9) s~state s~close
do with index n item line over s
  say n line
end
say s~open s~charOut('ONE', 1) s~lineIn s~close s~open('read') s~lineOut('no') s~state s~close
call readAll s
missing = .stream~new('library-streams.none')
say missing~open('read') missing~description missing~lines '['missing~query('exists')']'

.stdout~charOut('a'); .output~lineOut('b'); .output~say(.output .stdin); .error~lineOut('not shown')
call lineout 'STDOUT:', 'c'
say '['.input~lineIn']' '['linein('STDIN')']'
exit

readAll:
  signal on notready
  do forever
    say '>' arg(1)~lineIn
  end
notready:
  say 'end of' condition('D')
  return
