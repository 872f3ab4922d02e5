/* With nothing that only ooRexx has, this is roo!. */
seen = 'no'
seen[1] = 'yes'
say seen[1] seen[2]
