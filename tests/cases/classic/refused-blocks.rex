a = .array~of(1, 2)
else say a[1]                       -- expect E024
when a[1] then nop                  -- expect E024
do i = 1 to 2; end j                -- expect E024
end                                 -- expect E024
do 2                                -- expect E024
::routine open
  if 1 then                         -- expect E024
