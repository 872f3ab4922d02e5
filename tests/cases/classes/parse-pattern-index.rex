d=.directory~new; d['s']='-'
parse value 'a-b' with a (d['s']) b; say a b
