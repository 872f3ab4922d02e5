/* A binary is its bytes as a tail and a pattern. A string is never taken for a part of the store. */
comma = binary(','); plain = ','
parse value 'a,b' with left (comma) right
list.plain = 'found'
say left right list.comma
copy = comma; copy[1] = 59; copy[1] += 1; say comma copy
row = {1, 2}
call change row, 'a b'
either = row; either = '0MADE'
say row[1] either[1]
exit
change: parse arg own, first second; own[1] = 5; say own[1] arg(1)[1] second; return
