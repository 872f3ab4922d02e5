s = 'Mixed Case'
array char letters[4]
array bool flags[2, 3]
say s.length s.size s.upper s.lower s.Upper.LENGTH s.upper[1]
say letters.size letters.length flags.size
say 'four'.length (s s).length left(s, 2).upper s[0].lower
row.1 = 'keel'; i = 1
say row.i.length row.1.upper row.i[0]
/* The program assigns these itself, so they are compounds. */
size = 2; box = 'crate'; box.size = 12; cell.1.2 = 'two'
say box.size box.length cell.1.size other.length
call name
say result.upper
exit
name: return 'buoy'
