say .Quiet~new || '!' .Echo~new
d = .directory~new
say try(d, 'entry', .nil) try(d, 'hasEntry', .object~new) try(d, 'remove', .nil) try(d, 'hasMethod', .nil)
numeric form engineering
numeric form
say form() datatype('1 1111 0000', 'B') translate('hello', , , , , 1)
do option over 'F', 'E'; say datatype(time(option), 'N'); end
do class over 'digit', '0'; say xrange(class)~left(11); end
::routine try
  use arg receiver, name, argument
  signal on syntax
  select case name
    when 'entry' then return receiver~entry(argument)
    when 'hasEntry' then return receiver~hasEntry(argument)
    when 'remove' then return receiver~remove(argument)
    otherwise return receiver~hasMethod(argument)
  end
syntax: return rc
::class Quiet
::method string
::class Echo
::method string
/* BREXX's TIME has no option F, so not on BREXX. */
