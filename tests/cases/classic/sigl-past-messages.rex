list = .array~of('a', 'b')
call where
exit
where:
  say list~items sigl
  if list[1] == 'a' then say sigl
  do item over list; say item~upper twice(sigl); end
  select; when list~items = 2 then say sigl; end
  return
::routine twice
  return arg(1) * 2
