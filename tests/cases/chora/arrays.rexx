array string port[3];
array int32  order[3];
array int32  cube[2, 3, 2];
port[0] = "Bergen"; port[ 1 ] = "Cadiz"; port[4 - 2] = "Aden"
order[0] = 2; order[2] = 1
do i = 0 to port.size - 1
  say port[order[i]] port[i][0] port[i].length
end
do i = 0 to 1; do j = 0 to 2
  cube[i, j, 1] = 10 * i + j
  cube[i, j, 1] *= 2
end; end
k = '1.0'
say cube[k, 2, ' 1'] cube[0, 1, 1] cube[1, 1, 0]
port[1] = ''; port[0] ||= '!'
parse value 'Lima 7' with port[2] order[1]
parse var port[0] first 2 .
say port[0] '<'port[1]'>' port[2] order[1] first
