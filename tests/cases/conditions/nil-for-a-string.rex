/* A string's method takes no nil for a string. */
missing = .directory~new['name']
do way = 1 to 12
  say way try(way, missing)
end
::routine try
  use arg way, missing
  signal on syntax
  select case way
    when 1 then return 'hello NAME'~changeStr('NAME', missing)
    when 2 then return 'abc'~pos(missing)
    when 3 then return 'abc'~startsWith(missing)
    when 4 then return 'abc'~caselessEquals(missing)
    when 5 then return 'abc'~insert(missing)
    when 6 then return 'a b'~wordPos(missing)
    when 7 then return 'abc'~left(missing)
    when 8 then return 'abc'~append(missing)
    when 9 then return 'abc'~strip('B', missing)
    when 10 then return .array~of(1, 2)~makeString('L', missing)
    when 11 then return .mutableBuffer~new(missing)
    when 12 then return .stdout~lineOut(missing)
  end
syntax: return 'error' rc
