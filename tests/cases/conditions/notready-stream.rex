/* not on BREXX, which cannot open a Stream's file */
signal on notready
line = .stream~new('no-such-file')~lineIn
notready: say condition('A')~class~id condition('D')
