var int32 count; var string text; var char mark; var float ratio = 1 / 4
var Core::Label title = 'any type'   /* only assigned */
say count '<'text'>' c2x(mark) ratio title
n = 2
array uint8 bytes[n + 1]; array string words[n]; array char marks[1]
say bytes[2] '<'words[1]'>' c2x(marks[0]) bytes.size
if n = 2 then array int32 late[2, 2]; else var int32 late_too = 1
say late[1, 1]
do 2
  array int32 fresh[1]
  fresh[0] += 1
  say fresh[0]
end
array = 'still'; var = 'names'
say array var
