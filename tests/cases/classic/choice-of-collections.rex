/* unbracket: dialect=oorexx target=classic */
long = .array~of('ab', 'cd'); short = .array~of('x')
pick = (long~items > 1)~?(long, short)
say pick[1]
pick~append('ef')
say long~items short~items
groups = .directory~new; groups['a'] = short
do key over 'a b'~subWords
  group = groups~hasIndex(key)~?(groups[key], .nil)
  if group == .nil then say key 'is missing'
  else say key group[1]
end
mixed = .false~?(long, 'text')
say mixed~length .true~?('yes', 'no')
numeric digits 12
numeric digits
say digits()
::options digits 20
