/* not on BREXX, whose arithmetic is in floating point; not on ooRexx, which may lack rxmath */
say root(2) root(2, 3) rxCalcPower(10, 12)
::routine root external 'LIBRARY rxmath RxCalcSqrt'
::requires 'rxmath' library
