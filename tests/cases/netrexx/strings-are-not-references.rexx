/* A string never passes for a node of the store, whatever it looks like. */
secret = 'secret'; secret['key'] = 'hidden'
box = ''; box['real'] = secret
do n = -1 to 4
  box['fake'] = n
  say box['fake', 'key'] peek(n) peek(box['real'])
end
box['0SIZE'] = 'size'; box['0TEXT'] = 'text'
say '<'box'>' box['0SIZE'] box['0TEXT']
exit

peek: procedure
  parse arg value
  return value['key']
