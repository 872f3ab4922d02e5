which = 'Total'; total = 5
[which] = [which] + 1
[which] += 10
['tot' || 'al'] = ['TOTAL'] * 2
say total 'is' [which]
['net profit'] = 1; ['while'] = 2; ['9 lives'] = 3; [''] = 4; [12] = 5; ['ub' || '_s'] = 6
say (['NET' 'Profit']) (['While']) (['9 lives']) (['']) ([3 * 4]) (['UB' || '_S']) while
system.verbs = 'compound'
say defined(['system.verbs'])
['system.verbs'] = 'one name'
say system.verbs (['System.Verbs'])
pointer = 'which'
say [[pointer]]
say ['never set'] || '/' || ['unset']
do i = 1 to 3; ['v'i] = i * i; end
parse value 'p q' with ['v'1] ' ' ['with blank']
say v1 v2 v3 (['with blank']) [which][2]
delete(@['v'2]); drop ['net profit']
say defined(v2) defined(['net profit']) defined(['v'3]) nameOf([which]) nameOf(total)
call inner
say total (['with blank'])
exit
inner: procedure expose total
  say defined(['with blank'])
  ['with blank'] = 'own'; ['to' || 'tal'] = 0
  return
