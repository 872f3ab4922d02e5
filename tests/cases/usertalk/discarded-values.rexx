/* Enough garbage to start the collector, which must keep what is still held. */
new(tableType, @kept)
do i = 1 to 3000
  r = {'n': i, 'list': {i, 'x'}}
  copy = r; copy.list[1] = -i; delete(@copy.n)
  if i // 1000 = 0 then kept.['at' i] = {r, copy}
end
do i = 1 to sizeOf(kept)
  say kept[i][1].n kept[i][1].list[1] kept[i][2][1][1] sizeOf(kept[i][2])
end
