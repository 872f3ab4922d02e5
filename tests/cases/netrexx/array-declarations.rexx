/* A type with empty brackets declares a variable, or converts a value. */
k=int[]
m=float[,,]
say (k == null) (m == null)
k = [int 5, '6.0', 3 + 4]
m = float[1, 2, 3]
say k[0] k[1] k[2] m[0, 1].length
gg=char[] "Zebra"
say gg.length gg[0] gg[4]
gg[0] = 'D'
say gg
