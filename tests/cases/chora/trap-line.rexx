/* The trap sees the line of the reference. */
signal on syntax
array int32 g[2, 2]; i = 2
say g[0, i]
exit 1
syntax: say 'trapped at' sigl
