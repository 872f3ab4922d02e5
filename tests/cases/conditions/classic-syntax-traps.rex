/* Only the power and CONDITION make this other than classic Rexx. not on BREXX */
call fraction
say c2x(left('a', 1)'00'x) translate('abc', , , '*')
exit
fraction: signal on syntax
  say 2 ** 0.5
syntax: say rc sigl condition('C') condition('S') '<'condition('D')'>'
  return
