/* Generated code raises no NOVALUE, and can stand where no statement fits before it. */
signal on novalue
x = 0; row = [1, 2, 3]
select
  when x['unset'] = 1 then say 'no'
  when row.length = 3 then say 'three'
end
say x[unset]
exit
novalue: say 'NOVALUE on line' sigl
