/* The entries are strings, arrays, directories and .nil, so the receiver is known only at run time. */
root = .nil
loop key over 5, 2, 8, 1, 9, 2
  root = insertInto(root, key)
end
call walk root, 0
box = .directory~new
box~name = 'tools'; box~tags = .array~of('red'); box~inner = .directory~new
box~inner~length = 40; box~inner~size = 'L'
box~tags~append('heavy')
say box~name~append('!') box~name~length box~inner~length box~tags~size box~inner~size box~name[2] box~tags[2]
loop thing over box~name, box~tags, box~inner, .nil
  say thing~isA(.string) thing~isA(.array) thing~isA(.directory) thing~isNil thing~string (thing == box~tags)
end
x = 'text'; say x x~length
x = box~tags; say x~items x[1] x
x = 7; say x + 1

::routine insertInto
  use arg node, key
  if node == .nil then do
    node = .directory~new
    node~key = key
  end
  else if key < node~key then node~left = insertInto(node~left, key)
  else if key > node~key then node~right = insertInto(node~right, key)
  return node

::routine walk
  use arg node, depth
  if .nil == node then return
  call walk node~left, depth + 1
  say ' '~copies(depth) || node~key~right(2, '0')
  call walk node~right, depth + 1
