/* Only the reference changes. */
total = /* kept */ 1 +,
  2
sum =,
  total
file = 'notes'.txt
say sum file file[0]
