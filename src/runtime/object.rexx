/* "a" or "an", and the name of the class of arg(1). */
ub_default_name:
  /* needs ub_class_of ub_class_id; takes 0 */
  ub_v = ub_class_id(ub_class_of(arg(1)))
  if pos(left(ub_v, 1), 'AEIOUaeiou') > 0 then return 'an' ub_v
  return 'a' ub_v

/* Whether the object arg(1) has been given a name. */
ub_has_title:
  /* uses store */
  parse arg ub_r
  return ub_.0titled.ub_r \== ub_.0nil

/* That name. */
ub_title_of:
  /* uses store */
  parse arg ub_r
  return ub_.0titled.ub_r

/* Names the object arg(1) arg(2). The class Object then holds on to
   it, so that no later object gets its number and with it the name. */
ub_entitle:
  /* needs ub_map_enter; gives none; changes; uses store ancestry */
  parse arg ub_r, ub_.0titled.ub_r
  ub_k = 'OBJECT'
  return ub_map_enter(ub_.0the.ub_k, arg(1), 1)

/* A copy of the object arg(1), which shares what it holds. */
ub_duplicate:
  /* needs ub_clone ub_entitle; gives first; changes; uses store keys entries; takes 0 */
  ub_to = ub_clone(arg(1))
  parse arg ub_r
  if ub_.0titled.ub_r \== ub_.0nil then
    ub_ = ub_entitle(ub_to, ub_.0titled.ub_r)
  parse arg ub_r
  if ub_.ub_r.0keys \== ub_.0nil then ub_.ub_to.0gone = ub_.ub_r.0gone
  return ub_to

/* Eight bytes that no other live object has, nor any short string. */
ub_object_hash:
  /* needs ub_identity; takes 0 */
  return reverse(d2c(ub_identity(arg(1)), 7)) || d2c(127)

/* The string that arg(1) stands for, which is a string or nil. */
ub_as_text:
  /* uses store */
  if arg(1) == ub_.0nil then return 'The NIL object'
  return arg(1)
