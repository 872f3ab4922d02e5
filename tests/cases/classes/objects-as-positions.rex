/* An object stands for its string, and a variable can be named WITH. */
start. = 2
say 'abcabc'~contains('a', start.) 'abcabc'~contains('a', start., start.) 'abcabc'~pos('a', start.)
with = 'one two'
parse value (with) with first .
say first
