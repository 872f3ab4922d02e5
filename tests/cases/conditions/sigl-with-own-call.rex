/* A call of the program's own sets SIGL, and a helper in the same clause must not move it. */
log = .array~new; a = .array~of(1)
signal on syntax
x = 1 / 0
syntax:
log~append(stamp() a[1])
say sigl
say a~items stamp() sigl
do with index i item v over a until stamp() == 'T'
  say sigl
end
if a[one()]~length > 0 then nop
say sigl
exit
stamp: return 'T'
one: return 1
