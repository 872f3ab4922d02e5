parse arg size
text = copies('north,south;', size)
say text~changeStr(',', ' and ')~makeArray(';')~items
