/* unbracket: dialect=oorexx target=classic */
one = .array~of('x')
do subject over (one, one~copy, 'x', .nil)
  select case subject
    when .nil then say 'nil'
    when 'x' then say 'the string'
    when one then say 'the array'
    otherwise say 'another'
  end
end
text = 'x'
say (text == one) (one == text) (one == one) ((one) == (one~copy)) (one~copy == one)
call grow one
say one~items
exit

grow: arg(1)~append('y'); return
