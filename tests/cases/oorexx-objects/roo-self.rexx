/* unbracket: dialect=roo */
say .squares~new~sum
::class squares
::method getAt; return arg(1) ** 2
::method sum; return self[3] + self[4]
