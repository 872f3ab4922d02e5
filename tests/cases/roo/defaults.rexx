a = 'first'
say a[1]
a = 'second'
a[2] = 'row'
a[2, 1] = 'cell'
say a[1] a[2][9] a[2][1] a[3][1]
s. = 'stem default'
say s.[1 + 1] never[1]
b = 7
t.b[1] = 'deep'
say t.7.1 t.b[1]
drop a[2, 1] a[2]
say a[2, 1]
/* A dropped compound counts as assigned there: not on BREXX. */
