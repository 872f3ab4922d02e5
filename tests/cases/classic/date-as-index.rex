days = .directory~new
day = .datetime~new(2024, 1, 1)
days[day] = 1
say days[day~string] days~hasIndex(day)
