g = .array~new(2, 3)
say g~size g~items g~dimension g~dimension(1) g~dimension(2) g[1, 1]
do r = 1 to 2
  do c = 1 to 3
    g[r, c] = r * 10 + c
    g[r, c] += 100
  end
end
say g[2, 3] g~at(1, 2) g~items g~hasIndex(2, 2) g~hasIndex(3, 3)
g~put('new', 3, 1)
say g~dimension(1) g~size g~remove(1, 1) g~items
loop cell over g; call charout , cell' '; end; say
rows = .array~new
do r = 1 to 3
  rows[r] = .array~new
  do c = 1 to r; rows[r][c] = r * c; end
end
rows[2]~append('end')
do row over rows; say row~items':' row~makeString('L', ' '); end
