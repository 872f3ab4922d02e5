tree = grow(3)
say leaves(tree) tree.left.right.left make().name
call make; say result.name
new(tableType, @seen)
call visit 3
say sizeOf(seen) seen.['level 2']
exit
grow: procedure
  parse arg depth
  if depth = 0 then return 'leaf'
  node = {'left': grow(depth - 1)}
  node.right = grow(depth - 1)
  return node
leaves: procedure
  parse arg node
  if \defined(node.left) then return 1
  sum = 0
  do i = 1 to sizeOf(node); sum = sum + leaves(node[i]); end
  return sum
make: return {'name': 'made'}
visit: procedure expose seen
  own = {arg(1)}
  if arg(1) > 1 then call visit arg(1) - 1
  seen.['level' own[1]] = own[1] * 10
  return
