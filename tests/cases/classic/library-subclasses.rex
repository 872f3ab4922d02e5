/* A subclass need not pass INIT on, and the built-in methods do not see its overrides. */
do c over .myQueue~new('q'), .myList~new('l'), .myArray~new
  c~append('b'); c~append('a')
  say c~class~id c~allItems~toString(, ' ') c~items c~isEmpty c~firstItem c~copy~~append('c')~lastItem c~lastItem
end
do c over .mySet~new('s'), .myBag~new('b'), .myTable~new('t'), .myDirectory~new('d')
  c['x'] = 'x'; c~putAll(.set~of('y'))
  say c~class~id c~allIndexes~toString(, ' ') c~isA(.mapCollection) c~class~superClass~id
end
b = .myBuffer~new('text')
say b~shout b~length

::class myQueue subclass queue
::method init
::method items
  return 'many'
::class myList subclass list
::method init
  self~init:super
  self~append(arg(1))
::class myArray subclass array
::method init
  self~append('first')
::method "[]"
  return 'hidden'
::class mySet subclass set
::method init
::method put
  say 'put' arg(1)
  forward class (super)
::class myBag subclass bag
::method init
::class myTable subclass table
::method init
::class myDirectory subclass directory
::method init
  self~init:super
  self~kind = arg(1)
::class myBuffer subclass mutableBuffer
::method shout
  return self~upper~append('!', '!')
