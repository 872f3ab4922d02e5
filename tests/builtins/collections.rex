/* Sends a collection random messages, and prints each with its answer and the collection. Its argument is the kind.
   A message is its name and a letter for each argument: a key, a value, .nil, a collection, a comparator, an option. */
parse arg kind
.local~seed = 7
common = 'at:k []:k put:vk []=:vk put:vk put:vk hasIndex:k hasItem:v index:v remove:k removeItem:v items: isEmpty: allItems: allIndexes: makeArray: supplier: subset:c equivalent:c disjoint:c'
if kind \= 'stem' then common = common 'copy: union:c difference:c intersection:c xor:c'
ordered = 'append:v append:v insert:v insert:vk insert:vn delete:k first: last: firstItem: lastItem: next:k previous:k section:k section:kk appendAll:c sort: sortWith:o'
select
  when kind = 'array' then ms = common ordered 'size: dimension: dimension:k dimensions: toString: makeString:lv fill:v append:n put:nk insert:nk'
  when kind = 'grid' then ms = 'at:kk put:vkk put:vkk put:nkk hasIndex:kk remove:kk hasItem:v index:v removeItem:v items: size: allItems: allIndexes: supplier: copy: first: last: firstItem: lastItem: next:kk dimension: dimension:k dimensions: toString: at:k at:kkk append:v fill:v'
  when kind = 'list' then ms = common ordered
  when kind = 'queue' then ms = common ordered 'push:v queue:v pull: peek: size: pull:'
  when kind = 'circularqueue' then ms = common ordered 'push:v queue:v pull: peek: size: string: resize:k resize:kl queue:vu makeArray:l supplier:l'
  when kind = 'set' then ms = common 'put:v put:v putAll:c'
  when kind = 'bag' then ms = common 'put:v put:v put:v putAll:c allAt:v allIndex:v removeAll:v uniqueIndexes: items:v hasItem:vv'
  when kind = 'relation' then ms = common 'putAll:c allAt:k allIndex:v removeAll:k uniqueIndexes: items:k hasItem:vk removeItem:vk supplier:k'
  when kind = 'table' then ms = common 'putAll:c put:nk put:vn at:n put:vv put:vv'
  when kind = 'stem' then ms = common 'putAll:c put:vkk at:kk remove:kk toDirectory: put:vv'
  otherwise ms = common 'putAll:c put:nk put:vv put:vv entry:v setEntry:vv setEntry:v hasEntry:v removeEntry:v A: A=:v'
end
c = make(kind)
do 1500
  parse value word(ms, rnd(words(ms))) with name ':' spec
  if rnd(40) = 1 then parse value 'empty' with name spec
  if rnd(90) = 1 then c = make(kind)
  args = .array~new
  line = name
  do i = 1 to length(spec)
    t = substr(spec, i, 1)
    select
      when t = 'k' then if rnd(25) = 1 then a = word('0 x -1 2.0 1.5 40', rnd(6)); else a = rnd(7)
      when t = 'v' then a = word('a b c d e 1 2 3 Zed long-one', rnd(10))
      when t = 'n' then a = .nil
      when t = 'l' then a = 'L'
      when t = 'u' then a = 'U'
      when t = 'o' then a = .descendingComparator~new
      otherwise a = .array~of(.array~of('a', 'b', 'a', 2), .set~of(1, 'c'), .bag~of('a', 'a', 3), .list~of(1, 'e'), .directory~of((1, 'a'), (2, 'b')))[rnd(5)]
    end
    args[i] = a
    line = line show(a)
  end
  say line '->' try(c, name, args) '|' show(c)
end

::routine make
  parse arg kind
  select
    when kind = 'array' then if rnd(2) = 1 then return .array~new(3); else return .array~of(1)
    when kind = 'grid' then return .array~new(2, 3)
    when kind = 'list' then return .list~new
    when kind = 'queue' then return .queue~new
    when kind = 'circularqueue' then return .circularQueue~new(5)
    when kind = 'set' then return .set~new
    when kind = 'bag' then return .bag~new
    when kind = 'relation' then return .relation~new
    when kind = 'table' then return .table~new
    when kind = 'stem' then return .stem~new('S.')
    otherwise return .directory~new
  end

::routine rnd
  .local~seed = .seed * 75 // 65537
  return .seed // arg(1) + 1

::routine try
  use arg c, name, args
  signal on syntax
  c~sendWith(name, args)
  if \var('result') then return 'nothing'
  return show(result)
syntax: return 'error'

::routine show
  use arg x
  if x~isA(.collection) then t = x~class~id'{'; else if x~hasMethod('available') & \x~isA(.stem) then t = 'S{'; else return x~string
  if x~isA(.array) then t = t || x~size':'
  s = x~supplier
  do while s~available
    t = t show(s~index)'='show(s~item)
    s~next
  end
  return t'}'
