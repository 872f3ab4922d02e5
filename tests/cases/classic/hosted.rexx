/* unbracket: dialect=chora */
word = 'abc'   -- a line comment
count = 0
loop i = 0 to 2; count += word[i] \== 'b'; end
say count word[1] .true
