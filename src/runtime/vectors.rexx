/* Makes a vector of its arguments. */
ub_vector:
  /* needs ub_new ub_vector_fill; gives Vector; keeps */
  ub_r = ub_new('VECTOR')
  ub_from = 1
  signal ub_vector_fill

/* Adds the other arguments to the vector arg(1). */
ub_vector_more:
  /* needs ub_vector_fill; gives first; keeps */
  parse arg ub_r
  ub_from = 2
  signal ub_vector_fill

/* Adds the arguments from number ub_from on to the vector ub_r. */
ub_vector_fill:
  /* changes; uses store */
  numeric digits 9
  do ub_n = ub_from to arg()
    ub_k = ub_.ub_r.0size + 1
    ub_.ub_r.0size = ub_k
    ub_.ub_r.ub_k = arg(ub_n)
  end
  return ub_r

/* Adds arg(2) at the end of the vector arg(1). */
ub_vector_add:
  /* keeps; uses store */
  numeric digits 9
  parse arg ub_r
  ub_k = ub_.ub_r.0size + 1
  ub_.ub_r.0size = ub_k
  ub_.ub_r.ub_k = arg(2)
  return ''

/* Item arg(2) of the vector arg(1), which is sure to have it. */
ub_vector_item:
  /* gives item text; uses store */
  parse arg ub_r, ub_k
  return ub_.ub_r.ub_k

/* Item arg(2) of the vector arg(1), which is called arg(3). */
ub_vector_get:
  /* needs ub_vector_has ub_fail; gives item text; restores; uses store sigl; quick node whole name */
  parse arg ub_r, ub_k, ub_name
  if ub_.ub_r.ub_k \== ub_.0nil then
    if datatype(ub_k, 'W') then return ub_.ub_r.ub_k
  ub_line = sigl
  if \ub_vector_has() then signal ub_fail
  sigl = ub_line
  return ub_.ub_r.ub_k

/* Sets item arg(2) of the vector arg(1), called arg(4), to arg(3). */
ub_vector_set:
  /* needs ub_vector_has ub_fail; keeps; uses store sigl; quick node whole value name */
  parse arg ub_r, ub_k, ub_v, ub_name
  if ub_.ub_r.ub_k == ub_.0nil | \datatype(ub_k, 'W') then do
    ub_line = sigl
    if \ub_vector_has() then signal ub_fail
  end
  ub_.ub_r.ub_k = ub_v
  return ''

/* Whether ub_k is a position in the vector ub_r. If so it is made
   plain, and otherwise ub_why says what is allowed. */
ub_vector_has:
  /* uses store */
  numeric digits 9
  ub_why = 'index' ub_k 'of' ub_name 'is out of range;'
  if ub_.ub_r.0size = 0 then ub_why = ub_why 'it is empty'
  else ub_why = ub_why 'allowed: 1 to' ub_.ub_r.0size
  if \datatype(ub_k, 'W') then return 0
  if ub_k < 1 | ub_k > ub_.ub_r.0size then return 0
  ub_k = ub_k % 1
  return 1

/* How many items the vector arg(1) has. */
ub_vector_size:
  /* uses store */
  parse arg ub_r
  return ub_.ub_r.0size

/* Makes an empty map. */
ub_keyed:
  /* needs ub_new; gives Map; changes; uses store keys entries */
  ub_r = ub_new('MAP')
  ub_.ub_r.0keys = 0
  return ub_r

/* The entry for arg(2) in the map arg(1), which is called arg(3). */
ub_keyed_get:
  /* needs ub_fail; gives item text; uses store sigl entries; quick node entry name */
  parse arg ub_r, ub_k
  if ub_.ub_r.0at.ub_k \== ub_.0nil then return ub_.ub_r.0at.ub_k
  ub_line = sigl
  ub_why = arg(3) "has no key '"ub_k"'"
  signal ub_fail

/* Sets the entry for arg(2) in the map arg(1) to arg(3). */
ub_keyed_set:
  /* keeps; uses store keys entries; quick node entry value name */
  numeric digits 9
  parse arg ub_r, ub_k, ub_v
  if ub_.ub_r.0at.ub_k == ub_.0nil then do
    ub_n = ub_.ub_r.0keys + 1
    ub_.ub_r.0keys = ub_n
    ub_.ub_r.0key.ub_n = ub_k
  end
  ub_.ub_r.0at.ub_k = ub_v
  return ''

/* Key number arg(2) of the map arg(1). */
ub_keyed_key:
  /* gives item text; uses store keys entries */
  parse arg ub_r, ub_n
  return ub_.ub_r.0key.ub_n

/* How many entries the map arg(1) has. */
ub_keyed_size:
  /* uses store keys entries */
  parse arg ub_r
  return ub_.ub_r.0keys
