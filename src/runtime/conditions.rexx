/* A condition on its way is in ub_.0code, 0why and 0line (where the
   user's code raised it). In a program that unwinds, ub_.0ok is 0 while
   it is to end the clauses that it passes. One that keeps records also
   has 0name, 0additional, 0description and 0propagated. A record is a
   node whose items are the name, code, description, additional, line,
   propagated, why, and SIGNAL or CALL. */

/* Raises SYNTAX with the code ub_code, because of ub_why. */
ub_raise:
  /* uses store */
  ub_.0code = ub_code
  ub_.0why = ub_why
  if abbrev(arg(1), ub_.0tag) then ub_.0culprit = arg(1) /* with culprits */
  ub_.0additional = ub_.0nil /* with records */
  parse value 'SYNTAX 0' with ub_.0name ub_.0propagated ub_.0description /* with records */
  parse value 0 with ub_.0ok ub_.0line /* with traps */
  return '' /* with traps */
  return  /* A function with no result is an error. */ /* without traps */

/* Raises SYNTAX with the code arg(1), because of arg(2). */
ub_error:
  /* needs ub_raise; changes */
  parse arg ub_code, ub_why
  signal ub_raise

/* RAISE SYNTAX arg(1) ADDITIONAL arg(2) DESCRIPTION arg(3) */
ub_throw:
  /* needs ub_raise; changes; uses store classes */
  parse arg ub_code, ub_r
  if \datatype(ub_code, 'N') | ub_code < 1 | ub_code >= 100 then
    ub_code = 33.904
  if pos('.', ub_code) = 0 then ub_code = ub_code'.0'
  if arg(2, 'O') then ub_r = ub_.0nil
  ub_why = 'error' ub_code
  if \abbrev(ub_r, ub_.0tag) then ub_why = ub_why':' ub_r
  else if ub_.ub_r.0class == 'ARRAY' then do ub_n = 1 to ub_.ub_r.0size
    if \abbrev(ub_.ub_r.ub_n, ub_.0tag) then
      ub_why = ub_why || substr(':,', 1 + (ub_n > 1), 1) ub_.ub_r.ub_n
  end
  signal ub_raise /* without records */
  ub_ = ub_raise() /* with records */
  ub_.0additional = ub_r /* with records */
  ub_.0description = arg(3) /* with records */
  return '' /* with records */

/* Fails because arg(1) has no method ub_message. */
ub_no_method:
  /* needs ub_raise; uses store classes */
  parse value 97.1 '.nil' with ub_code ub_why
  parse arg ub_r
  if \abbrev(ub_r, ub_.0tag) then ub_why = "'"strip(left(ub_r, 40), 'T')"'"
  else if ub_r \== ub_.0nil then ub_why = 'this' ub_.ub_r.0class
  ub_why = ub_why 'does not answer' ub_message
  signal ub_raise /* without records */
  ub_ = ub_raise() /* with records */
  ub_.0additional = ub_r /* with records */
  ub_.0description = ub_message /* with records */
  return '' /* with records */

/* Fails because the method ub_message of arg(1) is private. */
ub_private:
  /* needs ub_raise; uses store */
  ub_code = 97.2
  ub_why = 'the method' ub_message 'is private'
  signal ub_raise /* without records */
  ub_ = ub_raise() /* with records */
  ub_.0additional = arg(1) /* with records */
  ub_.0description = ub_message /* with records */
  return '' /* with records */

/* Fails because the method ub_message of arg(1) is abstract. */
ub_abstract:
  /* needs ub_raise */
  ub_code = 93.965
  ub_why = 'the method' ub_message 'is abstract'
  signal ub_raise

/* Ends the program, because arg(1) was not translated. No trap of the
   program's may take this for an error of its own. */
ub_untranslated:
  /* changes */
  say 'Error: unbracket has not translated' arg(1)
  exit 255

/* arg(1), which the operator arg(2) needs to be a string. */
ub_operand:
  /* needs ub_no_method; uses store */
  if \abbrev(arg(1), ub_.0tag) then return arg(1)
  ub_message = arg(2)
  signal ub_no_method

/* arg(1), or for nil a string that no other is less than. */
ub_nil_low:
  /* uses store */
  if arg(1) == ub_.0nil then return ''
  return arg(1)

/* Whether arg(1) <= arg(2), which no string is for nil. */
ub_at_most:
  /* uses store */
  return arg(1) <= arg(2) & arg(2) \== ub_.0nil

/* arg(1), or for nil a string that no other is more than. */
ub_nil_high:
  /* uses store */
  if arg(1) == ub_.0nil then return copies(d2c(255), 9)
  return arg(1)

/* arg(1), which the method or routine arg(2) has given as its result.
   arg(3) is the code for a routine that has given none. */
ub_result:
  /* needs ub_raise; gives first; uses store */
  if arg(1) \== ub_.0none then return arg(1)
  ub_code = word(arg(3) 91.999, 1)
  ub_why = arg(2) 'has no result'
  signal ub_raise

/* Notes the condition that has come to line ub_line. If the
   interpreter has raised it, it gets the code that ooRexx gives. */
ub_note:
  /* needs ub_own_condition; changes; uses store */
  if ub_.0ok then do
    parse value ub_own_condition('D') with 'Error' ub_code ': ' ub_.0why
    if ub_.0why == '' | pos(ub_.0tag, ub_.0why) > 0 then
      ub_.0why = errortext(rc)
    ub_code = strip(ub_code)
    if \abbrev(ub_code, rc'.') | rc = 41 then
      ub_code = rc'.'word('1 8 901 3', 1 + wordpos(rc, '26 34 42'))
    ub_n = wordpos(ub_code, '40.13 40.14 40.28 34.5 34.6')
    if ub_n > 0 & \abbrev(ub_.0why, 'ARG ') then
      ub_code = word('93.923 93.924 93.915 34.901 34.901', ub_n)
    parse value ub_code 0 with ub_.0code ub_.0ok ub_.0line
    ub_.0additional = ub_.0nil /* with records */
    parse value 'SYNTAX 0' with ub_.0name ub_.0propagated ub_.0description /* with records */
  end
  if ub_.0blamed \== ub_.0nil then ub_line = ub_.0blamed /* with blame */
  ub_.0blamed = ub_.0nil /* with blame */
  ub_place = ub_locate(ub_line)
  if ub_place == '' then return ''
  if ub_.0line \== '' then ub_.0culprit = ub_.0nil /* with culprits */
  if ub_.0line \== '' & ub_.0name == 'SYNTAX' then ub_.0propagated = 1 /* with records */
  if ub_.0line == '' then ub_.0line = ub_place
  return ''

/* The line of a required file that line arg(1) of the output is. */
ub_own_line:
  if \datatype(arg(1), 'W') then return arg(1)
  return word(ub_locate(arg(1)) arg(1), 1)

/* The interpreter's own CONDITION, which BREXX lacks. */
ub_own_condition:
  parse upper version ub_version . /* with brexx */
  if ub_version == 'BREXX' then return '' /* with brexx */
  return condition(arg(1))

/* Whether all is well. If not, line arg(1) is to be named for it. */
ub_blame:
  /* changes; uses store */
  if \ub_.0ok then ub_.0blamed = arg(1)
  return ub_.0ok

/* Abandons a routine that does not trap the condition. */
ub_unwind:
  /* needs ub_note; uses sigl */
  ub_line = sigl
  ub_ = ub_note()
  return ''

/* Ends the program for an error that nothing traps. */
ub_stop:
  /* needs with traps ub_note; uses sigl store */
  ub_line = sigl
  numeric digits 9
  ub_ = ub_note() /* with traps */
  if ub_.0code == ub_.0nil then do /* without traps */
    parse value rc errortext(rc) with ub_.0code ub_.0why
    parse upper version ub_v . /* without traps; with brexx */
    if ub_v == 'BREXX' then ub_v = '' /* without traps; with brexx */
    else parse value condition('D') with ': ' ub_v /* without traps; with brexx */
    parse value condition('D') with ': ' ub_v /* without traps; without brexx */
    if ub_v \== '' & pos(ub_.0tag, ub_v) = 0 then ub_.0why = ub_v
  end
  if ub_.0blamed \== ub_.0nil then ub_line = ub_.0blamed /* without traps; with blame */
  ub_.0line = ub_locate(ub_line) /* without traps */
  signal on syntax name ub_stop.here /* without traps */
  if ub_.0line == '' then return  /* to learn the caller's line */ /* without traps */
ub_stop.here:
  ub_words = '' /* with culprits */
  if ub_.0culprit \== ub_.0nil & ub_.0line \== '' & sourceline() >= ub_line, /* with culprits */
    then ub_words = translate(sourceline(ub_line), '', '(),;')
  do while ub_words \== '' /* with culprits */
    parse var ub_words ub_v ub_words
    if pos('.', ub_v) > 0 | abbrev(ub_v, 'ub_') | symbol(ub_v) \== 'VAR',
      then iterate
    if value(ub_v) \== ub_.0culprit then iterate
    ub_.0why = ub_v':' ub_.0why
    leave
  end
  say strip('Error' copies('on line', ub_.0line \== '') ub_.0line)':' ub_.0why
  exit 256 - trunc(ub_.0code)

/* Gives a handler the RC and the SIGL that the main program would see. */
ub_land:
  /* needs with regina ub_own_condition; changes; uses store */
  if ub_.0code \== ub_.0nil then parse var ub_.0code rc '.'
  else if wordpos(word(ub_own_condition('D'), 2), '40.13: 40.14: 40.28:') > 0, /* with regina */
    then rc = 93
  ub_.0code = ub_.0nil
  ub_.0culprit = ub_.0nil /* with culprits */
  sigl = ub_line /* with sigl */
  if sigl > ub_.0end & ub_.0caller \== ub_.0nil then sigl = ub_.0caller /* with sigl */
  return ''

/* Ends the way of a condition that a trap takes. */
ub_take:
  /* changes; uses store */
  parse var ub_.0code rc '.' /* without records */
  if ub_.0name == 'SYNTAX' then parse var ub_.0code rc '.' /* with records */
  else if ub_.0code \== '' then rc = ub_.0code /* with records */
  ub_.0culprit = ub_.0nil /* with culprits */
  ub_.0ok = 1
  return ''

/* The record of that condition, for a trap of the kind arg(1). */
ub_condition_record:
  /* needs ub_new; changes; uses store */
  ub_r = ub_new('CONDITION')
  ub_.ub_r.0size = 8
  ub_.ub_r.1 = ub_.0name
  ub_.ub_r.2 = ub_.0code
  ub_.ub_r.3 = ub_.0description
  ub_.ub_r.4 = ub_.0additional
  ub_.ub_r.5 = ub_.0line
  ub_.ub_r.6 = ub_.0propagated
  ub_.ub_r.7 = ub_.0why
  ub_.ub_r.8 = arg(1)
  return ub_r

/* Item arg(2) of the record arg(1). */
ub_detail:
  /* gives item text nil; uses store */
  parse arg ub_r, ub_n
  return ub_.ub_r.ub_n

/* The same, for an item that is a string. */
ub_remark:
  /* uses store */
  parse arg ub_r, ub_n
  return ub_.ub_r.ub_n

/* The traps arg(1), in which that for the condition arg(2) has the
   number arg(3), or is off. That of a CALL ON is negative. */
ub_arm:
  ub_key = ' 'translate(arg(2), '_', ' ')'='
  parse value ' 'arg(1) with ub_before (ub_key) . ub_after
  if arg(3, 'O') then return space(ub_before ub_after)
  return space(ub_before ub_after ub_key || arg(3))

/* Gives arg(2), the result of a subroutine, and puts the traps back to
   arg(1), as they were before it. */
ub_resume:
  /* changes */
  parse arg ub_traps
  return arg(2)

/* The number that the traps arg(1) have for the condition arg(2), or
   else for ANY, or else 0. */
ub_armed:
  ub_key = ' 'translate(arg(2), '_', ' ')'='
  parse value ' 'arg(1) with (ub_key) ub_mine . 1 ' ANY=' ub_any .
  return word(ub_mine ub_any 0, 1)

/* The number of the trap among arg(1) that takes the condition, or 0.
   arg(2) says that SYNTAX has a trap of its own. An unknown message is
   NOMETHOD where it is sent, if that is trapped there. */
ub_choose:
  /* needs ub_armed; changes; uses store */
  ub_n = ub_armed(arg(1), 'NOMETHOD')
  if abbrev(ub_.0code, '97.') & \ub_.0propagated & ub_n > 0 then do
    if ub_.0description \== '' then do
      parse value 'NOMETHOD' with ub_.0name ub_.0code
      return ub_n
    end
  end
  if ub_.0name == 'SYNTAX' & arg(2) then return 0
  return max(0, ub_armed(arg(1), ub_.0name))

/* Raises the condition arg(1) in the caller, with the code arg(2), the
   additional arg(3) and the description arg(4). Gives arg(5). */
ub_announce:
  /* changes; uses store */
  parse arg ub_.0name, ub_.0code, ub_.0additional, ub_.0description
  if arg(3, 'O') then ub_.0additional = ub_.0nil
  ub_.0why = arg(1)
  parse value 0 1 with ub_.0propagated ub_.0announced ub_.0line
  ub_.0code = ub_.0nil /* without traps */
  return arg(5)

/* Raises NOSTRING for the object arg(1), whose text is arg(2). */
ub_no_string:
  /* needs ub_announce; changes */
  return ub_announce('NOSTRING', , arg(1), arg(2), arg(2))

/* Gives arg(1), the result of a call. If that has raised a condition
   which is among the traps arg(2), the clause is to end. */
ub_heed:
  /* needs ub_armed; changes; uses store */
  if ub_.0announced \== 1 then return arg(1)
  ub_.0announced = 0
  ub_n = ub_armed(arg(2), ub_.0name)
  if ub_n > 0 then ub_.0ok = 0
  else if ub_.0name \== 'NOSTRING' then ub_.0due = -ub_n
  return arg(1)

/* Whether the CALL ON with the number arg(1) is to run now. */
ub_is_due:
  /* changes; uses store */
  if ub_.0due \== arg(1) then return 0
  ub_.0due = 0
  return 1

/* Raises the condition of the record arg(1) again, in the caller.
   Gives arg(2). arg(3) and arg(4) replace its additional and its
   description. */
ub_propagate:
  /* needs ub_raise; changes; uses store */
  parse arg ub_r
  ub_code = 98.918
  ub_why = 'there is no condition of the program to propagate'
  if \abbrev(ub_r, ub_.0tag) then signal ub_raise
  ub_.0name = ub_.ub_r.1
  ub_.0code = ub_.ub_r.2
  ub_.0description = ub_.ub_r.3
  ub_.0additional = ub_.ub_r.4
  ub_.0why = ub_.ub_r.7
  if arg(3, 'E') then ub_.0additional = arg(3)
  if arg(4, 'E') then ub_.0description = arg(4)
  if ub_.0name == 'SYNTAX' & \ub_.ub_r.6 then
    ub_.0why = ub_.0why '(raised on line' ub_.ub_r.5')'
  parse value 1 with ub_.0propagated ub_.0line
  if ub_.0name == 'SYNTAX' then ub_.0ok = 0
  else ub_.0announced = 1
  return arg(2)

/* The trap that ::OPTIONS NOVALUE SYNTAX stands for. */
ub_no_value:
  /* needs ub_error ub_own_condition; uses store */
  ub_.0blamed = sigl
  ub_why = 'the variable' ub_own_condition('D') 'has no value'
  signal on novalue name ub_no_value
  ub_ = substr(ub_error(98.986, ub_why), ub_.0ok)
