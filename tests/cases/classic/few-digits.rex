/* unbracket: dialect=oorexx target=classic */
list = .array~new(1200)~fill('x')
numeric digits 3
rounds = ""; do item over list
  rounds = rounds || item
end
say length(rounds) == 1200
/* not on BREXX, which prints a stored number in the current precision */
