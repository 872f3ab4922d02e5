/* Arrays count from 0, and hold 0 or null at first. */
arg=String[4] -- four Strings
say arg.length (arg[3] == null)
arg[3] = ''
say (arg[3] == null)
arg=java.io.File[2]
say arg.length (arg[0] == null)
n=int[3]
n[2]=8
j=n[2]
say j n[0] n.length
none = long[0]
flags = boolean[j - 6]
say none.length flags.length flags[1]
