log = ''; m = {{1, 2}, {3, 4}}; s = 'abc'
m[note(1)][note(2)] = note(7)
m[note(2)][note(1)] += note(5)
[note('v')] = note(8)
s[note(2)] = note('x')
r = {note('k'): note(1), note('j'): note(2)}
say m[1][2] m[2][1] v s log
i = 1; l = {0, 0, 0}
l[i] = bump()
do 1; say l[i - 1] bump() l[i]; end
l[1] = renew()
say l[1] l[2]
parse value '2 z' with i l[i]
parse value 'y 1' with l[i] i
say l[1] l[2]
say l[spoil()] l[spoil()] l[1]
exit
spoil: l[1] = l[1]'!'; return 1
note: log = log || arg(1); scratch = {{0}}; scratch[0 + 1][1] += 1; return arg(1)
bump: i = i + 1; return i
renew: l = {'old', 'new'}; return 'set'
