/* The RxCalc functions, seeded random numbers and dates. BREXX has no decimal arithmetic, so not on BREXX. */
say rxCalcSqrt(2) rxCalcSqrt(16) rxCalcSqrt(-1) rxCalcPi(16) rxCalcExp(1, 12) rxCalcLog(10) rxCalcLog10(1000) rxCalcLog(0)
say rxCalcPower(2, 0.5) rxCalcPower(-2, 3) rxCalcSinH(1) rxCalcCosH(1) rxCalcTanH(1)
say rxCalcSin(30) rxCalcCos(90) rxCalcTan(45) rxCalcCotan(50, 5, 'G') rxCalcSin(3.141592653589793, , 'R')
say rxCalcArcSin(0.5) rxCalcArcCos(-1, , 'R') rxCalcArcTan(2, 14) rxCalcSin(1e-7, 9, 'R')
call random , , 123
say random(19) random(1, 1000000) random() random(-5, 5)
numeric digits 20
say rxCalcSqrt(2) date('F', '20200229', 'S') date('T', '2020-02-29', 'I') date('L', 737000, 'B')
say date('N', '2020/02/29', 'S', '-', '/') time('C', 86399, 'S') time('F', '01:02:03') time('N', 1234567890, 'T')

::requires 'rxmath' library
