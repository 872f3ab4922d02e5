/* A tail and a pattern take an object's string. */
key = .directory~new['missing']
s.key = 1
drop s.key
say s.key
parse value 'p' with s.key
say s.key
parse value 'q r' with key s.key
say s.key
gap = .mutableBuffer~new(',')
parse value 'a,b' with left (gap) right
say left'/'right
parse value '; c;d' with gap +1 left (gap) right
say left'/'right
