/* List, Queue, CircularQueue, Set, Bag and Relation. */
l = .list~of('a', 'b', 'c')
say l~remove(1) l~insert('d', .nil) l~insert('e', 0) l~first l~next(0) l~previous(1) l~index('c') l[7]
call show l; call show l~section(0, 2); call show l~sort

q = .queue~new
do i = 1 to 9; q~queue(i); q~push(-i); if i // 3 = 0 then say q~pull q~remove(2) q~peek q~items; end
q[2] = 'two'; q~insert('x', 3)
call show q; call show q~section(2, 3)

c = .circularQueue~of(1, 2, 3)
say c~queue(4) c~push(0) c c~string('-', 'L') c~queue(2, 'Unique') c~resize(2) c c~size c~union((7, 8))

s = .set~of('pear', 'fig', 'plum'); other = ('fig', 'kiwi', 'fig')
call show s~union(other); call show s~intersection(other); call show s~difference(other); call show s~xor(other)
say s~subset(s~union(other)) s~disjoint(other) s~equivalent(s~copy) s['fig'] s['kiwi']

b = .bag~of('a', 'b', 'a', 'r', 'a')
say b~items b~items('a') b~remove('a') b~uniqueIndexes~toString(, ' ')
call show b; call show b~xor(('a', 'z'))

r = .relation~of(('k', 1), ('k', 2), ('j', 2))
say r['k'] r~allAt('k')~toString(, ' ') r~allIndex(2)~toString(, ' ') r~hasItem(1, 'j') r~removeItem(1, 'k')
call show r
p = r~supplier; p~next
say p~allItems~items p~available
exit

show: procedure
  line = arg(1)~class~id':'
  do with index i item v over arg(1)
    line = line i'='v
  end
  say line
  return
