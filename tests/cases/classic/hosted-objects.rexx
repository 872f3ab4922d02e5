/* unbracket: dialect=netrexx */
seen = 0; seen['a'] = 1
names = .array~of('a', 'b')
do i = 1 to names~items
  name = names~at(i)
  say name seen[name] twice(name)
end
::routine twice
  return arg(1)~copies(2)
