/* A variable that can be a string or a list raises NOVALUE like any other. */
signal on novalue
either = 'text'; either = {1}
drop either
say either[1]
exit 1
novalue: say 'no value'
