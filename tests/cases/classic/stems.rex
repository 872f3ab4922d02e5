a.0 = 3; a.1 = 'c'; a.2 = 'a'; a.3 = 'b'
call order a.
say a.1 a.2 a.3 a.4 a.~items
tally. = 0
do word over 'x y x'~subWords; tally.word += 1; end
do word over tally.~allIndexes~sort; say word tally.word tally.[word]; end
say tally.~hasIndex('z') tally.z tally.
drop tally.word
say tally.word tally.~items tally.~remove('x') tally.['x']
made. = squares(3)
i = 2; j = 'k'
made.i.j = 'deep'
parse value 'p q' with made.7 made.[i * 4]
say made.3 made.[2, 'k'] made.7 made.8 made.9
alias. = made.
alias.1 = 'shared'
alias. = 'fresh'
say made.1 alias.1
call peek
s = .stem~new('S.'); s[1] = 'one'; say s[1] s[2] s~items
plain.[i + 1] = .array~of('kept'); plain.0 = 1
say plain.3[1] plain.[i + 1]~items plain.0
exit
peek: procedure expose made.
  a.1 = 'local'
  say made.2 a.1 a.2
  return
order: procedure
  use arg s.
  do i = 1 to s.0 - 1
    do j = i + 1 to s.0
      if s.j < s.i then parse value s.i s.j with s.j s.i
    end
  end
  return
::routine squares
  do i = 1 to arg(1); out.i = i * i; end
  return out.
