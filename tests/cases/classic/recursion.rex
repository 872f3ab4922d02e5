-- merge sort, permutations, flatten
data = .array~of(5, 3, 9, 1, 4, 8, 2)
say show(mergeSort(data))
do p over perms(.array~of('a', 'b', 'c')); say p~makeString('c'); end
say flatten(.array~of(1, .array~of(2, .array~of(3, 4)), .array~new, 5))~makeString('line', ',')
::routine show; use arg a; return '['a~makeString('L', ', ')']'
::routine mergeSort
  use arg a
  if a~items <= 1 then return a
  mid = a~items % 2
  left = mergeSort(a~section(1, mid)); right = mergeSort(a~section(mid + 1))
  out = .array~new(a~items)
  i = 1; j = 1
  do k = 1 to a~items
    select
      when i > left~items then do; out[k] = right[j]; j += 1; end
      when j > right~items, .true then do; out[k] = left[i]; i += 1; end
      when left[i] <= right[j] then do; out[k] = left[i]; i += 1; end
      otherwise out[k] = right[j]; j += 1
    end
  end
  return out
::routine perms
  use arg items
  if items~items = 1 then return .array~of(items)
  res = .array~new
  do i = 1 to items~items
    rest = items~copy; first = rest~delete(i)
    do p over perms(rest)
      res~append(.array~of(first)~~appendAll(p))
    end
  end
  return res
::routine flatten
  use arg list, acc = (.array~new)
  do item over list
    if item~isA(.array) then call flatten item, acc
    else acc~append(item)
  end
  return acc
