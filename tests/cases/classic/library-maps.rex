/* Directories, tables and stems, in the order that ooRexx goes through them. */
d = .directory~new; s = .stem~new('S.'); big = .stringTable~new(100)
do i = 1 to 60
  d['key' i] = i; s[i * 37 // 101] = i; big[i] = i
  if i = 9 | i = 60 then do map over d, s, big
    say map~class~id map~allItems~toString(, ' ')
  end
end
do i = 1 to 58; d~remove('key' i); end
d~name = 'x'; d~setEntry('other', .nil)
say d~items d~name d~hasEntry('Other') d~index('x') d~removeItem(59) d~removeEntry('name') d~allIndexes~sort~toString(, ',')
s[1, 2] = 'both'
say s[1, 2] s['none'] s~hasIndex('none') s~remove(37) s[37] s~toDirectory~items
s[] = 'default'
say s~items s[5] s s~length (s == 'default')

t = .table~of((.point~new(1, 2), 'first'), ('1 2', 'text'), (.nil, 'nil'))
t[.point~new(1, 2)] = 'second'
twin = t~copy; twin[.point~new(3, 4)] = 'third'
say t~items twin~items t[.point~new(1, 2)] t['1 2'] t[.nil] t[.point~new(3, 4)] t~remove(.point~new(1, 2)) t~items
p = .point~new(1, 2); same = .identityTable~new; same[p] = 1; same[.point~new(1, 2)] = 2
say same~items same[p] .set~of(p, p~copy)~items .bag~of(p, p~copy)~items(p)

settings = .properties~new
settings~setWhole('n', 5); settings~setLogical('on', .true)
say settings~getWhole('n') settings['on'] settings~getLogical('on') settings~getProperty('missing', 'none')
.local~depth = 3; .environment['WIDTH'] = 4
say .depth .width .height .local

::class point
::attribute x
::attribute y
::method init
  expose x y
  use arg x, y
::method hashCode
  return self~x~hashCode
::method "=="
  use arg other
  if \other~isA(.point) then return .false
  return self~x = other~x & self~y = other~y
