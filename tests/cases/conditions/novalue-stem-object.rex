signal on novalue
s.1='a'; k=2; n=s.~items
say s.k
novalue: say condition('D') sigl
/* not on BREXX, which has no CONDITION */
