/* Sub-values belong to the value, so they go wherever it goes. */
tree = '?'
tree['a', 'b'] = 1
branch = tree['a']
branch['c'] = 2
say tree['a', 'c'] tree['z', 'c'] tree.exists('a') branch.exists('b')

call grow tree, 'd'
say tree['d'] result result['d']
copy = tree || ''
say copy['d'] depth(chain(4))

tree = 'new'
say tree['d'] branch['b']
exit

grow: procedure
  parse arg plant, key
  plant[key] = 'grown'
  return plant

chain: procedure
  link = arg(1)
  if link > 0 then link['next'] = chain(link - 1)
  return link

depth: procedure
  link = arg(1)
  if \link.exists('next') then return 0
  return 1 + depth(link['next'])
