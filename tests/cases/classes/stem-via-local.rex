s.1='p'; .local~st=s.
t.=.st; say t.1 t.2
