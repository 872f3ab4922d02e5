/* unbracket: dialect=oorexx target=classic */
list = .array~new(1200)~fill('x')
numeric digits 3
do item over list
end
/* not on BREXX, which prints a stored number in the current precision */
