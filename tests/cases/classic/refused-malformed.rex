a = .array~of(1)
select; end                                   -- expect E024
select; otherwise nop; end                    -- expect E024
select
  when a[1] then nop
  say 'astray'                                -- expect E024
  when 0 then if 1 then nop; else nop
  otherwise nop; nop
  when 0 then nop                             -- expect E024
end
do while 1 until 1; end                       -- expect E024
do item over; end                             -- expect E024
say 'zz'x                                     -- expect E024
say '4a 4B'x '0101'b
call on syntax                                -- expect E024
signal on nothing                             -- expect E024
say .late~new~run
exit
first: procedure
  do 2
second: procedure                             -- expect E024
  end
::class late
::attribute both                              -- expect E024
  return 1
::method run
  nop
  expose count                                -- expect E024
