signal on novalue   /* not on BREXX, which has no CONDITION */
numeric digits 2
call answer
new(tableType, @t); n = 'v'
do i = 1 to 12; t.['k'right(i, 2, 0)] = {i}; end
[n] = t[11][1]; delete(@t.k01)
say v sizeOf(t) result digits() defined(none) defined(none.x) defined(['no' 'ne'][1])
call where
call sizeOf t
say result
n = 'missing'
say [n]
exit
answer: return 42
where: t.at = t[1][1]; say sigl t.at sigl; return
novalue: say condition('D') sigl
