/* A subclass of String answers as its text does, and serves as an index. */
word = .Quoted~new('tea')
say word word~length word~upper word~quoted (word == 'tea') ('tea' == word) word~isA(.string) word~class~id
prices = .directory~new
prices[word] = 3
do holder over prices, .table~new
  say holder[word] holder~hasIndex('tea')
end
say .Quoted~new(4) + 1

::class Quoted subclass String
::method quoted
  return '"'self'"'
