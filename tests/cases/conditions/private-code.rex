signal on syntax
say .a~new~secret
syntax: say condition('o')~code
::class a
::method secret private; return 1
