/* A write changes one variable, and no other that had the same string. */
var string loud = "tide+wind+sun";
var string quiet = loud;
var int32  i;
do i = 0 to loud.length - 1
  if loud[ i ] == '+' then loud[ i ] = '-'
  else loud[ i ] = loud[ i ].upper
end
say loud quiet
say capital(quiet) quiet
digits = '109'
digits[1] += 5
parse value 'x y' with digits[0] digits[2]
say digits
pad = 'a b'; pad[0] = ' '; pad[1] = '00'x
say c2x(pad)
exit
capital: procedure
  parse arg text
  text[0] = text[0].upper
  return text
