/* The trap sees the line of the reference. */
signal on syntax
l = {{1}}
say l[1][2]
exit 1
syntax: say 'trapped at' sigl
