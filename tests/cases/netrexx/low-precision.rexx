/* The store counts its nodes exactly, whatever the program's precision. */
numeric digits 2
rows = Rexx[20, 20]
x = 'default'; y = x
x['key'] = 'kept'
do 10; rows = Rexx[20, 20]; end
late = 'default'; y = late
late['key'] = 'kept too'
say x['key'] y['key']
