stem. = 1; simple = 2
say takesSimple(>simple) takesStem(>stem.)
say takesSimple(>stem.) takesStem(>simple)
::routine takesSimple
  signal on syntax
  use arg >given
  return given
syntax:
  return 'error' rc
::routine takesStem
  signal on syntax
  use arg >given.
  return given.1
syntax:
  return 'error' rc
