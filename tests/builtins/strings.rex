/* Sends strings, numbers or buffers random messages, and prints each with its answer. A message is its name and a letter
   for each argument, which may be omitted if the letter is a capital. */
parse arg kind
.local~seed = 7
ms = 'abbrev:sL append:s []:pL caselessAbbrev:sL caselessChangeStr:ssL caselessCompare:sC caselessCompareTo:sPL caselessContains:sPL caselessContainsWord:sP caselessCountStr:s caselessEndsWith:s caselessEquals:s caselessLastPos:sPL caselessMatch:ps caselessMatchChar:ps caselessPos:sPL caselessStartsWith:s caselessWordPos:sP center:lC centre:lC changeStr:ssL compare:sC compareTo:sPL contains:sPL containsWord:sP copies:l countStr:s delStr:PL delWord:pL endsWith:s equals:s insert:sLLC lastPos:sPL left:lC length: lower:PL upper:PL makeArray:S makeString: match:ps matchChar:ps overlay:sPLC pos:sPL replaceAt:spLC reverse: right:lC space:LC startsWith:s strip:OS subChar:p substr:pLC subWord:pL subWords:PL translate:SSCPL verify:sMP word:p wordIndex:p wordLength:p wordPos:sP words: bitAnd:SC bitOr:SC bitXor:SC c2x: encodeBase64: hashCode: dataType:T'
if kind = 'buffer' then ms = 'append:s append:ss []:pL []=:spL caselessChangeStr:ssL caselessPos:sPL changeStr:ssL contains:sPL countStr:s delStr:PL delete:PL delWord:pL endsWith:s insert:sLLC lastPos:sPL length: lower:PL upper:PL makeArray:S match:ps overlay:sPLC pos:sPL replaceAt:spLC space:LC subChar:p substr:pLC subWord:pL subWords:PL word:p setText:s setBufferSize:l string:'
if kind = 'number' then ms = 'abs: sign: max:n min:nN trunc:L floor: ceiling: round: modulo:p format:LLLL format:LL format:LLLL format:LLLL d2x:L d2c:L x2d: x2c: x2b: b2x: c2d:L dataType:T dataType:T decodeBase64: =:n <<:n &:n ?:ss'
texts = .array~of('', ' ', 'a', 'A', 'ab', 'b c', 'abcABC abc', '  ab  b c  Ab ', 'b'||'09'x||'c '||'09'x, 'aaa', 'x,y,,z,', 'a.b', '1e+3', ',')
numbers = .array~of(0, 1, -1, 2.5, '-2.5', '0.05', 12, 255, '1234567890', '0.00001234', '99.995', ' 7 ', 'ff', '10 11', '1010', 'YQ==', '-0.4', '1.23456789012', '', '9.9996', '0.5', '999999999.7')
do 3000
  parse value word(ms, rnd(words(ms))) with name ':' spec
  if kind = 'number' then c = numbers[rnd(numbers~size)]; else c = texts[rnd(texts~size)]
  line = '['c']' name
  if kind = 'buffer' then c = .mutableBuffer~new(c)
  args = .array~new
  do i = 1 to length(spec)
    t = substr(spec, i, 1)
    if datatype(t, 'U') then if rnd(2) = 1 then do; line = line '_'; iterate; end
    t = translate(t)
    select
      when t = 'S' then a = texts[rnd(texts~size - 4)]
      when t = 'N' then a = numbers[rnd(numbers~size)]
      when rnd(30) = 1 then a = word('-1 x 1.5 2.0 0', rnd(5))
      when t = 'P' then a = rnd(rnd(12))
      when t = 'L' then a = rnd(rnd(12)) - 1
      when t = 'C' then a = substr('* a', rnd(3), 1)
      when t = 'O' then a = word('b L trailing', rnd(3))
      when t = 'M' then a = word('m N', rnd(2))
      when t = 'T' then a = substr('ABILMNOSUVWX9', rnd(13), 1)
    end
    args[i] = a
    line = line '['a']'
  end
  say line '->' try(c, name, args) show(c)
end

::routine rnd
  .local~seed = .seed * 75 // 65537
  return .seed // arg(1) + 1

::routine try
  use arg c, name, args
  signal on syntax
  c~sendWith(name, args)
  if \var('result') then return 'nothing'
  return show(result)
syntax: return 'error'

::routine show
  use arg x
  if x~isA(.array) then x = x~items':' || x~makeString(, '|')
  return '[' || x~string']'

/* SENDWITH can omit only what some message in the program omits. */
::routine omissions
  x~m(, 1); x~m(, , 1); x~m(1, , 1); x~m(, 1, 1); x~m(, , , 1)
  x~m(1, , , 1); x~m(, 1, , 1); x~m(1, 1, , 1); x~m(, , 1, 1); x~m(1, , 1, 1)
  x~m(, 1, 1, 1); x~m(, , , , 1); x~m(1, , , , 1); x~m(, 1, , , 1); x~m(1, 1, , , 1)
  x~m(, , 1, , 1); x~m(1, , 1, , 1); x~m(, 1, 1, , 1); x~m(1, 1, 1, , 1); x~m(, , , 1, 1)
  x~m(1, , , 1, 1); x~m(, 1, , 1, 1); x~m(1, 1, , 1, 1); x~m(, , 1, 1, 1); x~m(1, , 1, 1, 1)
  x~m(, 1, 1, 1, 1)
