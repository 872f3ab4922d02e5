s. = 0
do w over 'a b a c a'~subwords; s.w += 1; s.0 = s.0 + 1; s.w.1 = ''; s.007 = w; s.k.w = n(); end
do w over 'a c'~subwords; drop s.w; s.w = 'back'; end
drop s.0
do k over s.~allIndexes~sort; say k '['s.k']'; end
say s.~items
do i = 1 to 2; t.i = .array~of(i); if i = 1 then u.i = i; else u.i = t.i; e = ''; t.e = i; parse value i with t.9; end
say t.~items t.2[1] u.~items u.2~items t.9 t.e t.[1][1] u.1
do 2; t.1 = t.1~copy~~append(0); end; say t.1~items
exit
n: return 'n'
