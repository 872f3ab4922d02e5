names = .directory~new   /* The error names its line, but not on BREXX. */
names['first'] = 'Ada'
say 'hello NAME'~changeStr('NAME', names['first'])
say 'hello'~pos(names['last'])
