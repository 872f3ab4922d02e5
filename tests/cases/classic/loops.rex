a = .array~of('a', 'b', 'c', 'd')
loop item over a; a~append(item); end
say a~items
loop counter n item over a for 5 while item \== 'd'; say n item; end
loop label outer i = 1 to 3
  loop j over 1, 2, 3
    if j = 2 then iterate outer
    if i = 3 then leave outer
    say i j
  end j
end outer
a~remove(2)
do with index i item v over a~section(1, 3); say i v; end
loop 2; say 'twice'; end
k = 0
loop; k += 2; if k > 5, a[k] \== .nil then leave; end
select case a[1]
  when 'x', 'a' then say 'first' k
  otherwise say 'other'
end
do while a~items > 5; a~delete(1); end
say a~makeString('C')
kept = .array~new
do i = 1 to 3000
  pair = .array~of(i, .directory~new)
  pair[2]~value = i
  if i // 1000 = 0 then kept~append(pair)
end
do pair over kept; say pair[1] pair[2]~value; end
