/* An exception is a node whose 0text is its message and whose item 0 is
   its cause. One that a helper raises is at first only a string: the
   name of its class, a colon and its message. */

/* Raises the exception that ub_java names, unless another is on its way. */
ub_fault:
  /* needs ub_fail */
  if \ub_.0ok then return '' /* with traps */
  ub_why = ub_java
  signal ub_fail

/* Raises the exception arg(1). */
ub_signal:
  /* needs ub_class_name ub_fail ub_fault; keeps; uses store */
  ub_java = 'NullPointerException'
  if arg(1) == ub_.0nil then signal ub_fault
  ub_why = ub_class_name(arg(1))
  parse arg ub_java
  if ub_.ub_java.0text \== ub_.0nil then ub_why = ub_why':' ub_.ub_java.0text
  signal ub_fail

/* The exception that has just been trapped. */
ub_caught:
  /* needs ub_new; gives item NumberFormatException BadArgumentException BadColumnException BadNumericException NotCharacterException NotLogicException ArithmeticException DivideException NoOtherwiseException ExponentOverflowException NegativeArraySizeException ArrayIndexOutOfBoundsException StringIndexOutOfBoundsException NullPointerException ClassCastException; changes; uses store */
  ub_x = ub_.0additional
  ub_k = ub_.0code
  parse var ub_k ub_n '.'
  select
    when ub_n == 98 then if abbrev(ub_x, ub_.0tag) then return ub_x
    when ub_n == 7 then ub_x = 'NoOtherwiseException'
    when ub_k == '26.11' | ub_k == '26.12' then
      ub_x = 'DivideException: Integer overflow'
    when ub_k == '26.4' then ub_x = 'BadColumnException'
    when ub_n == 33 | ub_k == '26.5' then ub_x = 'BadNumericException'
    when ub_n == 26 | ub_n == 41 then ub_x = 'NumberFormatException'
    when ub_n == 34 then ub_x = 'NotLogicException'
    when ub_n == 40 | ub_n == 93 then ub_x = 'BadArgumentException'
    when ub_k == '42.3' then ub_x = 'DivideException: Divide by 0'
    when ub_n == 42 then ub_x = 'ExponentOverflowException'
    when ub_n == 97 then ub_x = 'NullPointerException'
    otherwise
      say 'Error:' ub_.0why
      exit 255
  end
  if ub_x == 'NullPointerException' then ub_x = ub_x': a value is null'
  parse var ub_x ub_k ': ' ub_v
  ub_r = ub_new(translate(ub_k))
  if ub_k \== ub_x then ub_.ub_r.0text = ub_v
  return ub_r

/* Gives the exception arg(1) the message arg(2). */
ub_describe:
  /* changes; uses store */
  parse arg ub_r, ub_.ub_r.0text
  return ''

/* Its message, or null. */
ub_message_of:
  /* gives text nil; uses store */
  parse arg ub_r
  return ub_.ub_r.0text

/* Gives it the cause arg(2). */
ub_set_cause:
  /* gives first; keeps; uses store */
  parse arg ub_r, ub_.ub_r.0
  return ub_r

/* Its cause, or null. */
ub_cause:
  /* gives item nil; uses store */
  parse arg ub_r
  return ub_.ub_r.0

/* arg(1), which must not be null. */
ub_object:
  /* needs ub_fault; gives first; uses store */
  if arg(1) \== ub_.0nil then return arg(1)
  ub_java = 'NullPointerException'
  signal ub_fault

/* arg(1), which must be null or an instance of the class arg(2). */
ub_checked:
  /* needs ub_class_id ub_class_name ub_fault ub_is_a; gives first; uses store */
  if arg(1) == ub_.0nil | ub_is_a(arg(1), arg(2)) then return arg(1)
  ub_java = 'ClassCastException: class' ub_class_name(arg(1)),
    'cannot be cast to class' ub_class_id(arg(2))
  signal ub_fault

/* The name of the class of arg(1). */
ub_class_name:
  /* needs ub_class_id ub_class_of */
  return ub_class_id(ub_class_of(arg(1)))

/* The name arg(1) of a class, without its package and its outer class. */
ub_simple_name:
  numeric digits 9
  return substr(arg(1), lastpos('.', translate(arg(1), '.', '$')) + 1)

/* A copy of the array arg(1). */
ub_copy_array:
  /* needs ub_clone; gives first; changes; uses store */
  ub_node = ub_clone(arg(1))
  ub_.ub_node.0type = ub_.ub_r.0type
  return ub_node

/* A list of what the array arg(1) has now, for a loop to go through.
   Its 0place is that of the item that was taken last. */
ub_each:
  /* needs ub_new; gives Fixed; changes; uses store */
  numeric digits 9
  parse arg ub_r
  ub_node = ub_new('FIXED')
  do ub_k = 0 for ub_.ub_r.0size
    ub_.ub_node.ub_k = ub_.ub_r.ub_k
  end
  ub_.ub_node.0size = ub_k
  ub_.ub_node.0place = -1
  return ub_node

/* Such a list of the keys that the string arg(1) has now. */
ub_each_key:
  /* needs ub_new; gives Fixed; changes; uses store keys entries */
  numeric digits 9
  parse arg ub_r
  ub_node = ub_new('FIXED')
  ub_k = 0
  if ub_.ub_r.0keys \== ub_.0nil then do ub_n = 1 to ub_.ub_r.0keys
    if ub_.ub_r.0key.ub_n == ub_.0nil then iterate
    ub_.ub_node.ub_k = ub_.ub_r.0key.ub_n
    ub_k = ub_k + 1
  end
  ub_.ub_node.0size = ub_k
  ub_.ub_node.0place = -1
  return ub_node

/* Moves on in the list arg(1), and says whether it has an item there. */
ub_has_next:
  /* changes; uses store */
  numeric digits 9
  parse arg ub_r
  ub_.ub_r.0place = ub_.ub_r.0place + 1
  return ub_.ub_r.0place < ub_.ub_r.0size

/* That item. */
ub_next:
  /* gives item text nil Fixed; uses store */
  parse arg ub_r
  ub_k = ub_.ub_r.0place
  return ub_.ub_r.ub_k

/* The name of the superclass of the class named arg(1), or null. */
ub_parent_name:
  /* needs ub_class_id ub_superclass; gives text nil; uses store nodes ancestry */
  numeric digits 9
  do ub_n = 1 while ub_.0made.ub_n \== ub_.0nil
    ub_r = ub_.0made.ub_n
    if ub_.ub_r.0id \== arg(1) then iterate
    ub_r = ub_superclass(ub_r)
    if ub_r == ub_.0nil then leave
    return ub_class_id(ub_r)
  end
  return ub_.0nil

/* The array arg(1), marked as one of Strings. */
ub_of_strings:
  /* gives first; changes; uses store */
  parse arg ub_r
  if ub_r \== ub_.0nil then ub_.ub_r.0text = 'String'
  return ub_r

/* Whether it has that mark. */
ub_has_strings:
  /* uses store */
  parse arg ub_r
  return ub_.ub_r.0text == 'String'
