/* unbracket: dialect=oorexx */
parse value '04Mark0005Twain' with n +2 first >(n) n +2 middle >(n) n +2 last >(n)
say '['first']['middle']['last']'
parse value '12345.6789' with '.' digit <1 rest
say digit rest
parse value 'ab cd' with 5 one two <9 rest, other >2
say one two rest '['other']'
parse value 'abcdef' with a >2 b >0 . >1 c >9 d
say a '[' || b || ']' c '['d']'
/* A comma in PARSE VALUE needs ANSI Rexx, so not on BREXX. */
