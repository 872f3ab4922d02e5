/* SIGL is read before the call sets it. */
signal on syntax
x = .array~of(1)[0]
exit
syntax:
  call report rc, sigl
  say twice(sigl)
  exit
report: procedure
  say arg(1) arg(2)
  return
twice: return arg(1) * 2
/* Without a host, SIGL relies on the interpreter leaving a failed helper, so not on BREXX. */
