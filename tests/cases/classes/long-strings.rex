/* These work on 2000 characters at a time, so a match can lie in two parts. */
do gap over 1997, 1998, 1999, 2000
  text = copies('x', gap) || copies('<->y', 1200)
  changed = text~changeStr('<->', '+')
  say changed~length changed~pos('+') changed~countStr('+y') text~changeStr('<->', '', 700)~length
  say text~caselessChangeStr('Y<', '')~length text~changeStr('', 'z')~length
  parts = text~makeArray('<->')
  say parts~items parts[1]~length parts[1201] text~makeArray('')~items
  lines = (copies('x', gap) || copies('0d0a'x'y', 900) || '0a0a'x)~makeArray
  say lines~items lines[1]~length lines[2]~length lines~lastItem~length
end
