/* unbracket: dialect=oorexx target=classic */
.environment~name = 'shared'
.local~name = 'own'
call lineout 'STDOUT', .name
call charout stdout, .environment~name
say
list = .array~of(1, 2)
name = 'list'
say value(name)~items
