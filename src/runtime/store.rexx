/* The store is the stem ub_., and its default is nil. A reference is
   ub_.0tag and a number. Node r has:
     ub_.r.0class     the key of its class
     ub_.r.0size      how many numbered items it has room for
     ub_.r.n          item n, from 0 to that size
     ub_.r.0keys      how many keys it lists, if it has keys
     ub_.r.0key.n     key n; nil once that entry is removed
     ub_.r.0slot.k    n, for key k
     ub_.r.0at.k      the entry for key k
     ub_.r.0text      one more value, such as a default
     ub_.0name.r      its variable NAME
   The collector follows and clears all of these. Any other part of a
   node holds a string, and whoever makes the node sets it. ub_.0made.n
   lists the ub_.0live nodes in use, and after them the free ones.
   Regina's hash of a tail is the sum of its letters and its numbers, and
   3.6 rebuilds the stem for each new tail once about five share a hash.
   So a reference has its number twice, which keeps the items and the
   numeric keys of two nodes far apart. A few variables stay apart with
   less, and are then quicker to reach. */

/* Opens the store. A reference starts with a tag that no string has. */
ub_open:
  /* changes; uses store */
  ub_ = d2c(255) || right(time('L'), 6) || d2c(254) /* without trace */
  ub_ = 'OBJECT:'right(time('L'), 6)':' /* with trace */
  ub_. = ub_'0'
  ub_.0tag = ub_
  ub_.0nil = ub_'0'
  ub_.0none = ub_'00'
  ub_.0landing = ub_.0nil /* with traps; with sigl */
  ub_ = ub_.0nil /* with classes */
  ub_.ub_.0class = 'NIL' /* with classes */
  parse value 0 10000 1 with ub_.0live ub_.0pause ub_.0ok
  return ''

/* Makes a node of the class whose key is arg(1). With its number only
   once, tails would share hashes on Regina, and take quadratic time. */
ub_new:
  /* changes; uses store */
  numeric digits 9
  ub_.0live = ub_.0live + 1
  ub_node = ub_.0tag || ub_.0live'0000'ub_.0live
  ub_new_n = ub_.0live /* with node list */
  if ub_.0made.ub_new_n == ub_.0nil then ub_.0made.ub_new_n = ub_node /* with node list */
  else ub_node = ub_.0made.ub_new_n /* with node list */
  ub_.ub_node.0class = arg(1) /* with classes */
  ub_.ub_node.0size = 0
  return ub_node

/* Makes a node that has only variables, and whose class nothing asks. */
ub_new_record:
  /* changes; uses store */
  numeric digits 9
  ub_.0live = ub_.0live + 1
  return ub_.0tag || ub_.0live'0000'ub_.0live /* with many fields */
  return ub_.0tag'0' || 7 * ub_.0live /* without many fields */

/* Whether arg(1) is a reference, and not a string. */
ub_is_object:
  /* uses store */
  return abbrev(arg(1), ub_.0tag)

/* Frees the nodes after the first arg(1) that nothing leads to, from
   the older nodes or from the variables named in ub_roots. */
ub_collect:
  /* changes; uses store nodes keys */
  numeric digits 9
  ub_seen. = 0
  ub_top = 0
  do ub_n = 1 to arg(1)
    ub_top = ub_top + 1
    ub_todo.ub_top = ub_.0made.ub_n
  end
  do ub_n = 1 to words(ub_roots)
    ub_top = ub_top + 1
    ub_todo.ub_top = value(word(ub_roots, ub_n))
  end
  ub_work = 0
  do while ub_top > 0
    ub_r = ub_todo.ub_top
    ub_top = ub_top - 1
    ub_work = ub_work + 1
    if \abbrev(ub_r, ub_.0tag) then iterate
    if ub_seen.ub_r | ub_.ub_r.0size == ub_.0nil then iterate
    ub_seen.ub_r = 1
    if ub_.ub_r.0text \== ub_.0nil then do
      ub_top = ub_top + 1
      ub_todo.ub_top = ub_.ub_r.0text
    end
    do ub_n = 0 to ub_.ub_r.0size
      if \abbrev(ub_.ub_r.ub_n, ub_.0tag) then iterate
      ub_top = ub_top + 1
      ub_todo.ub_top = ub_.ub_r.ub_n
    end
    ub_work = ub_work + ub_n + 1
    if ub_.ub_r.0keys \== ub_.0nil then do ub_n = 1 to ub_.ub_r.0keys /* with entries */
      ub_work = ub_work + 2
      ub_k = ub_.ub_r.0key.ub_n
      if abbrev(ub_k, ub_.0tag) then do
        ub_top = ub_top + 1
        ub_todo.ub_top = ub_k
      end
      if \abbrev(ub_.ub_r.0at.ub_k, ub_.0tag) then iterate
      ub_top = ub_top + 1
      ub_todo.ub_top = ub_.ub_r.0at.ub_k
    end
    ub_k = ub_.ub_r.0class /* with fields */
    ub_names = ub_.0fields.ub_k /* with fields */
    if ub_names \== ub_.0nil then do while ub_names \== '' /* with fields */
      parse var ub_names ub_k ub_names
      ub_top = ub_top + 1
      ub_todo.ub_top = ub_.ub_k.ub_r
    end
  end
  ub_last = arg(1)
  do ub_m = ub_last + 1 to ub_.0live
    ub_r = ub_.0made.ub_m
    if ub_seen.ub_r then do
      ub_last = ub_last + 1
      ub_.0made.ub_m = ub_.0made.ub_last
      ub_.0made.ub_last = ub_r
      iterate
    end
    do ub_n = 0 to ub_.ub_r.0size
      if ub_.ub_r.ub_n \== ub_.0nil then ub_.ub_r.ub_n = ub_.0nil
    end
    if ub_.ub_r.0keys \== ub_.0nil then do /* with entries */
      do ub_n = 1 to ub_.ub_r.0keys
        ub_k = ub_.ub_r.0key.ub_n
        ub_.ub_r.0at.ub_k = ub_.0nil
        ub_.ub_r.0slot.ub_k = ub_.0nil
      end
      ub_.ub_r.0keys = ub_.0nil
    end
    if ub_.ub_r.0text \== ub_.0nil then ub_.ub_r.0text = ub_.0nil
    ub_.ub_r.0size = ub_.0nil
  end
  /* Where little was freed, the next round waits much longer. */
  if 2 * ub_last > ub_.0live + arg(1) then ub_work = 2 * ub_work
  else ub_work = ub_work % 8
  ub_.0pause = max(10000, ub_work)
  ub_.0live = ub_last
  return ''
