a = .array~of( 1, ,  -- one
               2, -  /* two */
               3 )
b = a~copy~~append( 4 ) -
   ~~append(5) ,
   ~makeString( 'L', -
   '+')
say b
a[ 1 ] += -
  2
say a[1] a ~ items
if a~items = 3, a[1] = 3 then say 'ok'
do i = 1 to 3 until a[i] = 2; end; say i
x = 'a b c'; do w over x~subwords while w \= 'c'; say w; end
say 'it''s'~length "a""b"~reverse '41'x~c2d '0100 0001'b~length
t = .table~new; t[1.0] = 1; t[01] = 2; t[1+0] = 3; say t~items
say .array~of(3,1,2)~sort[1] .directory~new~items .array~new~isEmpty
