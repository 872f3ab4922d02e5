/* CONDITION, for a condition that the translation raises itself. */

/* Without a record, the condition is one of the interpreter's own. */
::routine condition public
  use strict arg record, option = 'I'
  option = translate(left(option, 1))
  if pos(option, 'ACDEIOS') = 0 then
    raise syntax 40.904 array('CONDITION', option)
  own = ub_own_condition('C')
  if own == '' | own == 'SYNTAX' then do
    if record \== '' then return recordedCondition(record, option)
    if option == 'A' | option == 'O' then return .nil
    return ''
  end
  if option == 'A' then return .nil
  if option \== 'O' then return condition(option)
  entries = .Directory~new
  entries['CONDITION'] = own
  entries['DESCRIPTION'] = condition('D')
  entries['INSTRUCTION'] = condition('I')
  entries['PROPAGATED'] = 0
  return entries

::routine recordedCondition
  use strict arg record, option
  name = ub_remark(record, 1)
  code = ub_remark(record, 2)
  description = ub_remark(record, 3)
  additional = ub_detail(record, 4)
  instruction = ub_remark(record, 8)
  if name == 'SYNTAX' & abbrev(code, '97.') & description \== '' then do
    additional = .Array~of(additional, description)
    description = ''
  end
  else if name == 'SYNTAX' & .nil == additional then additional = .Array~new
  else if name == 'SYNTAX' & \ub_is_a(additional, .Array) then
    additional = .Array~of(additional)
  parse var code number '.' detail
  select
    when option == 'A' then return additional
    when option == 'C' then return name
    when option == 'D' then return description
    when option == 'E' then return detail
    when option == 'I' then return instruction
    when option == 'S' then return word('OFF DELAY', 1 + (instruction == 'CALL'))
    otherwise
  end
  entries = .Directory~new
  entries['CONDITION'] = name
  entries['DESCRIPTION'] = description
  entries['INSTRUCTION'] = instruction
  entries['POSITION'] = word(ub_remark(record, 5), 1)
  entries['PROPAGATED'] = ub_remark(record, 6)
  if \ub_identical(additional, .nil) then entries['ADDITIONAL'] = additional
  if code \== '' then entries['RC'] = code
  if name \== 'SYNTAX' then return entries
  entries['CODE'] = code
  entries['RC'] = number
  entries['ERRORTEXT'] = errortext(number)
  entries['MESSAGE'] = ub_remark(record, 7)
  if detail == '900' then entries['MESSAGE'] = ub_detail(additional, 1)'.'
  return entries
