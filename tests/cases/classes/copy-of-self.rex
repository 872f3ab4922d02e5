a = .c~new; b = a~copy; b~set; say a~get b~get; c = b~copy; say c~get;  a~t
::class p
::method init; expose z; z = 1
::method set; expose y; y = 3
::method get; expose y; return y
::method t; expose y; self~copy~set; say y; y = 4; say self~copy~get
::class c subclass p
::method init; expose z; z = 2; self~init:super
