/* not on BREXX, which has no FUZZ of this size */
numeric digits 20
numeric fuzz 12
array int32 count[12]
last = 11
count[last] = 7
say count[last] fuzz()
