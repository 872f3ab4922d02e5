n = 'count'; count = 0; l = {3, 2, 0}; new(tableType, @t)
if [n] = 0 then [n] = 1; else [n] = 2
if [n] = 0 then nop
else [n] = [n] + 1
do while [n] < 4; [n] = [n] + 1; end
do i = l[2] to [n] until l[i] = 0; say i; end
i = 1
do while l[i] > 0; i = i + 1; end
do [n]
  select
    when i > sizeOf(l) then new(tableType, @t.['at' i])
    when l[i] = 0 then t.zero = i
    otherwise [n] = 'never'
  end
  i = i + 1
end
if i > 0 then delete(@t.zero); else say 'no'
say sizeOf(t) nameOf(t[1]) is_four()
say [n] = 4
t.line = 'a b'
parse var t.line t.first l[1]
say t.first l[1]
exit
is_four: return [n] = 4
