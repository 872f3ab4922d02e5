say pos('n', 'banana', 1, 2) lastpos('b', 'banana', 6, 3) datatype('1', 'O')
