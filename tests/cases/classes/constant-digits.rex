numeric digits 5
say .t~third
::class t
::constant third (1/3)
/* not on BREXX, whose arithmetic is in floating point */
