/* A variable holds its latest value only until a jump, a branch or a subroutine may have changed it. */
pet = .Cat~new; say pet~sound
if arg() = 0 then pet = .Dog~new
say pet~sound
pet = .Cat~new; call swap; say pet~sound
pet = .Cat~new
do 2; say pet~sound; pet = .Dog~new; end
pet = .Cat~new; old = value('PET', .Dog~new); say pet~sound
pet = .Cat~new
select; when arg() > 0 then pet = .Dog~new; otherwise say pet~sound; end
pet = .Cat~new; rounds = 0
again: say pet~sound; pet = .Dog~new; rounds += 1
if rounds < 2 then signal again
exit
swap: pet = .Dog~new; return
::class Cat
::method sound; return 'miaow'
::class Dog
::method sound; return 'woof'
