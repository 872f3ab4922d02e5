/* ooRexx's codes for bad arguments. BREXX can hang on a trap in a routine, so not on BREXX. */
a = .array~of(1, , 3); g = .array~new(2, 2)
do n = 1 to 16
  say n fault(n, a, g)
end

::routine fault
  use arg n, a, g
  signal on syntax
  select case n
    when 1 then return a[0]
    when 2 then return a[1, 2]
    when 3 then return g[1]
    when 4 then return g[1, 'x']
    when 5 then return g~append(1)
    when 6 then return a~sort
    when 7 then return .array~new(-1)
    when 8 then return a~makeString('X')
    when 9 then return .directory~new[.nil]
    when 10 then return .list~new~insert('x', 3)
    when 11 then return .queue~new[0]
    when 12 then .set~new~put('a', 'b')
    when 13 then return .array~new~supplier~item
    when 14 then return 'abc'~subChar(0)
    when 15 then return 'abc'~floor
    when 16 then return 123~format(2)
  end
syntax:
  return condition('O')~code
