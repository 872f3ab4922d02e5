/* An array of several dimensions is an array of arrays. */
i=int[2,3]
i[1,2]=6
j=i[1,2]
say j i[0,2] i[1][2] i.length i[0].length
row = i[1]
row[0] = 4
i[0] = [int 7, 8, 9, 10]
say i[1, 0] i[0, 3] i[0].length
space = double[2, 2, 2, 2]
space[1, 0, 1, 0] = 2.5
say space[1, 0, 1, 0] space[0, 1, 0, 1]
ragged = [[1], [2, 3]]
say ragged[1, 1] ragged[0].length
