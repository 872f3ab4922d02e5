/* An indexed string and a stem of the same name are two things. */
x = 'string'; x. = 'stem'
x[1] = 'sub-value'; x.2 = 'compound'
say x[1] x[2] x.1 x.2

/* A compound can hold an indexed string. */
list.1 = x
list.1['more'] = 'shared'
say x['more'] list.1[1]
