/* A method that is a helper counts its arguments too. */
do step = 1 to 7
  say try(step)
end
::routine try
  signal on syntax
  list = .array~of('a'); names = .directory~new
  select case arg(1)
    when 1 then return list~items(1)
    when 2 then return names~empty(1)~items
    when 3 then return list~'=='
    when 4 then return list~class(1)
    when 5 then return list~isA
    when 6 then return filespec('N')
    otherwise return list~items names~items
  end
syntax:
  return 'error' rc
