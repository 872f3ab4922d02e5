queue = .array~of(1); queue~append(2); queue[3] = 3; say queue~items
options = .directory~new; options~put(1,'A'); options~b = 2; say options~a options~b
address = .directory~new; address~setEntry('x', 1); say address~x
end = .array~of(.array~new); end[1]~append(5); say end[1][1]
