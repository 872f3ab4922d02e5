first = .datetime~new(2024, 1, 1)
do day = first to first~addDays(2) by .timespan~fromDays(1)   -- expect E019
end
do i = 1 to .mutableBuffer~new(2)
end
say ('a' || .string~nl || 'b')~words                          -- expect W012
