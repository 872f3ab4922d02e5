/* Code that is put together at run time may use any of the interpreter's state. */
n = 0; n[12345] = 'found'
call show
code = 'numeric' 'dig'||'its 3'; interpret code
say n[12345]
interpret 'signal on nov'||'alue name lacks'
say n[1]
say n[never]
exit

show:
  item = n[12345]
  interpret 'say item si'||'gl'
  return

lacks:
  say 'no value:' condition('D')
