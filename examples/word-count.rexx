/* REXX: the commonest words of the sentence in the argument.  */
/* unbracket: dialect=netrexx */
parse upper arg text
if text = '' then text = 'THE RAIN IN SPAIN STAYS MAINLY IN THE PLAIN'

count = 0
most = 0
do while text \= ''
  parse var text word text
  count[word] += 1
  most = max(most, count[word])
end

do times = most to 1 by -1
  loop word over count
    if count[word] = times then say right(times, 3) word
  end
end
