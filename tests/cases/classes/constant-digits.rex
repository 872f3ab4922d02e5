numeric digits 5
say .t~third
::class t
::constant third (1/3)
