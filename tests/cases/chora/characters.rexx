/* Reading counts from 0, and gives '00'x beyond either end. */
var string word = "Harbour";
var int32  last = word.length - 1;
var int32  before = -1;
var char   second = word[ 1 ];
say second word[last] word [last - 1] word['2'] word[3.0]
say c2x(word[word.length]) c2x(word[before]) c2x(word[99]) c2x(word[1e12]) c2x(''[0])
say 'quay'[1] (word || 's')[7] reverse(word)[0] word[word[9].length][0]
say '<'word[0]'>'word[1]word[2]
