say r()
::options digits 15
::routine r
 numeric digits
 return digits()
