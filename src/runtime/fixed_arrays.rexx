/* Arrays that count from 0 and never grow, as NetRexx and Chora have.
   One is a node of class FIXED. Its 0type is that of its items: a
   primitive type, 'string', 'array', or a word that allows anything.
   An array of several dimensions is an array of arrays. */

/* Makes an array of type arg(1) whose sizes are the other arguments.
   Its items are 0 if they are numbers, and otherwise null; but they
   are '' for the type 'text'. With no sizes, the result is null. */
ub_dim:
  /* needs ub_fail ub_new; gives Fixed nil; changes; restores; uses store sigl */
  ub_line = sigl
  numeric digits 9
  if arg() = 1 then return ub_.0nil
  do ub_d = 2 to arg()
    ub_why = 'an array cannot have the size' arg(ub_d)
    ub_java = 'NegativeArraySizeException:' arg(ub_d) /* with exceptions */
    if \datatype(arg(ub_d), 'W') then signal ub_fail
    if arg(ub_d) < 0 then signal ub_fail
  end
  ub_v = ub_.0nil
  if arg(1) == 'char' then ub_v = d2c(0, 1)
  if arg(1) == 'text' then ub_v = ''
  if wordpos(arg(1), 'byte short int long boolean float double') > 0 then
    ub_v = 0
  ub_level.1 = ub_new('FIXED')
  ub_first = 1
  ub_last = 1
  do ub_d = 2 to arg()
    do ub_m = ub_first to ub_last
      ub_r = ub_level.ub_m
      ub_.ub_r.0size = trunc(arg(ub_d))
      ub_.ub_r.0type = 'array'
      if ub_d < arg() then do ub_k = 0 for ub_.ub_r.0size
        ub_last = ub_last + 1
        ub_level.ub_last = ub_new('FIXED')
        ub_.ub_r.ub_k = ub_level.ub_last
      end
      else do
        ub_.ub_r.0type = arg(1)
        if ub_v \== ub_.0nil then do ub_k = 0 for ub_.ub_r.0size
          ub_.ub_r.ub_k = ub_v
        end
      end
    end
    ub_first = ub_m
  end
  sigl = ub_line
  return ub_level.1

/* Makes an array of type arg(1) whose items are the other arguments.
   If arg(1) is such an array, they are added to it. */
ub_elems:
  /* needs ub_fail ub_fits ub_new; gives Fixed; keeps; restores; uses store sigl */
  ub_line = sigl
  numeric digits 9
  parse arg ub_r
  if \abbrev(ub_r, ub_.0tag) then do
    ub_r = ub_new('FIXED')
    ub_.ub_r.0type = arg(1)
  end
  ub_type = ub_.ub_r.0type
  do ub_m = 2 to arg()
    ub_v = arg(ub_m)
    if \ub_fits() then signal ub_fail
    ub_k = ub_.ub_r.0size
    ub_.ub_r.ub_k = ub_v
    ub_.ub_r.0size = ub_k + 1
  end
  sigl = ub_line
  return ub_r

/* An array of the characters of arg(1), unless that is an array or
   null already. */
ub_char_array:
  /* needs ub_new; gives Fixed nil; changes; restores; uses store classes */
  numeric digits 9
  parse arg ub_v
  if ub_.ub_v.0class == 'INDEXED' then ub_v = ub_.ub_v.0text
  if abbrev(ub_v, ub_.0tag) then return ub_v
  ub_caller = sigl
  ub_r = ub_new('FIXED')
  ub_.ub_r.0type = 'char'
  ub_.ub_r.0size = length(ub_v)
  do ub_k = 0 for length(ub_v)
    if ub_k // 2000 = 0 then ub_text = substr(ub_v, ub_k + 1, 2000)
    ub_.ub_r.ub_k = substr(ub_text, ub_k // 2000 + 1, 1)
  end
  sigl = ub_caller
  return ub_r

/* Whether ub_k is a position in array ub_r; if so it is made plain. */
ub_in_range:
  /* uses store classes */
  numeric digits 9
  if ub_.ub_r.0class \== 'FIXED' | \datatype(ub_k, 'W') then return 0
  if ub_k < 0 | ub_k >= ub_.ub_r.0size then return 0
  ub_k = trunc(ub_k + 0)
  return 1

/* Reports that ub_k is no position in ub_r, which is called ub_name. */
ub_bad_index:
  /* needs ub_fail; uses store classes */
  numeric digits 9
  ub_why = 'index' ub_k 'of' ub_name 'is out of range;'
  if ub_.ub_r.0class \== 'FIXED' then ub_why = ub_why 'it has no value yet'
  else if ub_.ub_r.0size = 0 then ub_why = ub_why 'it is empty'
  else ub_why = ub_why 'allowed: 0 to' ub_.ub_r.0size - 1
  ub_java = 'ArrayIndexOutOfBoundsException: Index' ub_k, /* with exceptions */
    'out of bounds for length' ub_.ub_r.0size /* with exceptions */
  if ub_r == ub_.0nil then ub_java = 'NullPointerException' /* with exceptions */
  signal ub_fail

/* Item arg(2) of array arg(1), called arg(3), as a plain string. */
ub_elem:
  /* needs ub_elem_checked; uses store sigl; quick node whole name; restores */
  parse arg ub_r, ub_k, ub_name
  if ub_.ub_r.ub_k \== ub_.0nil then
    if datatype(ub_k, 'W') then return ub_.ub_r.ub_k
  ub_line = sigl
  signal ub_elem_checked

/* The same for two indexes, arg(2) and arg(3). */
ub_elem2:
  /* needs ub_bad_index ub_elem_checked ub_in_range; uses store sigl; quick node whole whole name; restores */
  parse arg ub_r, ub_k, ub_m, ub_name
  ub_node = ub_.ub_r.ub_k
  if ub_.ub_node.ub_m \== ub_.0nil then
    if datatype(ub_k, 'W') & datatype(ub_m, 'W') then return ub_.ub_node.ub_m
  ub_line = sigl
  if \ub_in_range() then signal ub_bad_index
  ub_r = ub_.ub_r.ub_k
  ub_k = ub_m
  signal ub_elem_checked

/* Item ub_k of array ub_r, which must be there and not be null. */
ub_elem_checked:
  /* needs ub_bad_index ub_fail ub_in_range; uses store */
  if \ub_in_range() then signal ub_bad_index
  sigl = ub_line
  if ub_.ub_r.ub_k \== ub_.0nil then return ub_.ub_r.ub_k
  ub_why = 'item' ub_k 'of' ub_name 'is null, and is used as a string'
  signal ub_fail

/* Item arg(2) of array arg(1), called arg(3), whatever it is. */
ub_member:
  /* needs ub_bad_index ub_in_range; gives item text nil Fixed; uses store sigl; quick node whole name; restores */
  parse arg ub_r, ub_k, ub_name
  if ub_.ub_r.ub_k \== ub_.0nil then
    if datatype(ub_k, 'W') then return ub_.ub_r.ub_k
  ub_line = sigl
  if \ub_in_range() then signal ub_bad_index
  sigl = ub_line
  return ub_.ub_r.ub_k

/* Sets item arg(2) of array arg(1), called arg(4), to arg(3), which
   needs no converting. */
ub_set_elem:
  /* needs ub_bad_index ub_in_range; keeps; uses store sigl; quick node whole value name */
  parse arg ub_r, ub_k, ub_v, ub_name
  if ub_.ub_r.ub_k == ub_.0nil | \datatype(ub_k, 'W') then do
    ub_line = sigl
    if \ub_in_range() then signal ub_bad_index
  end
  ub_.ub_r.ub_k = ub_v
  return ''

/* The same for two indexes, arg(2) and arg(3). */
ub_set_elem2:
  /* needs ub_bad_index ub_in_range; keeps; uses store sigl; quick node whole whole value name */
  parse arg ub_r, ub_k, ub_m, ub_v, ub_name
  ub_line = sigl
  if \ub_in_range() then signal ub_bad_index
  ub_r = ub_.ub_r.ub_k
  ub_k = ub_m
  if \ub_in_range() then signal ub_bad_index
  ub_.ub_r.ub_k = ub_v
  return ''

/* Sets item arg(2) of array arg(1), called arg(4), to arg(3) as a
   value of the array's type. */
ub_set_typed:
  /* needs ub_set_checked; keeps; uses sigl */
  parse arg ub_r, ub_k, ub_v, ub_name
  ub_line = sigl
  signal ub_set_checked

/* The same, where that type is int or long. */
ub_set_int:
  /* needs ub_set_checked; changes; uses sigl; quick node whole integer name */
  parse arg ub_r, ub_k, ub_v, ub_name
  ub_line = sigl
  signal ub_set_checked

/* The same for two indexes, arg(2) and arg(3). */
ub_set_int2:
  /* needs ub_bad_index ub_in_range ub_set_checked; changes; uses store sigl; quick node whole whole integer name */
  parse arg ub_r, ub_k, , ub_v, ub_name
  ub_line = sigl
  if \ub_in_range() then signal ub_bad_index
  ub_r = ub_.ub_r.ub_k
  ub_k = arg(3)
  signal ub_set_checked

/* Sets item ub_k of array ub_r to ub_v, if both are fit for it. */
ub_set_checked:
  /* needs ub_bad_index ub_fail ub_fits ub_in_range; changes; uses store */
  if ub_.ub_r.ub_k == ub_.0nil | \datatype(ub_k, 'W') then
    if \ub_in_range() then signal ub_bad_index
  ub_type = ub_.ub_r.0type
  if ub_type \== 'int' | \datatype(ub_v, 'W') | length(ub_v) > 9 then do
    if \ub_fits() then signal ub_fail
  end
  else if ub_v \== trunc(ub_v) then if \ub_fits() then signal ub_fail
  ub_.ub_r.ub_k = ub_v
  return ''

/* Whether ub_v converts to ub_type; if so it is converted. */
ub_fits:
  /* uses store classes */
  ub_n = wordpos(ub_type,,
    'byte short int long boolean float double char string array')
  if ub_n = 0 then return 1
  if ub_.ub_v.0class == 'INDEXED' then ub_v = ub_.ub_v.0text
  if abbrev(ub_v, ub_.0tag) then do
    ub_why = 'null cannot be converted to' ub_type
    if ub_v == ub_.0nil then return ub_n > 8
    ub_why = 'an array cannot be converted to' ub_type
    return ub_n = 10
  end
  ub_why = "'"ub_v"' cannot be converted to" ub_type
  if ub_n > 8 then return ub_n = 9
  if ub_n = 8 then return length(ub_v) = 1
  numeric digits 9
  numeric digits 20
  if \datatype(ub_v, 'N') then return 0
  if ub_n > 5 then do
    numeric digits 7 + 9 * (ub_n - 6)
    ub_v = ub_v / 1
    return 1
  end
  if abs(ub_v) > 1e19 then return 0
  if ub_v \= trunc(ub_v) then return 0
  ub_v = trunc(ub_v)
  if ub_n = 5 then return ub_v = 0 | ub_v = 1
  ub_n = 2 ** (2 ** (ub_n + 2) - 1)
  return ub_v >= -ub_n & ub_v < ub_n
