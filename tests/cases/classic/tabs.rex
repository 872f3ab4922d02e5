tab = '09'x
line = tab 'name' || tab || 'value' tab
say '['translate(line~strip, '>', tab)']' '['translate(line~strip('L'), '>', tab)']' '['line~space(1, '-')']'
say '['translate(strip(line, 'T'), '>', tab)']' '['space(line)']' '['translate(strip(line, , tab), '>', tab)']'
