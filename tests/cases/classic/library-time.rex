/* DateTime and TimeSpan. Nothing here depends on the clock or the local time zone. */
/* BREXX has no decimal arithmetic to count microseconds in, so not on BREXX. */
do d over .dateTime~new(2024, 2, 29, 13, 5, 9, 42, 90), .dateTime~new(1999, 12, 31, -330), .dateTime~minDate,,
    .dateTime~new(2021, 1, 3, 0, 59, 0, 0, 0), .dateTime~new(2018, 12, 31, 12, 0, 0, 0, 0), .dateTime~new(812, 3, 1, 0)
  say d d~utcIsoDate d~year d~month d~day d~hours d~minutes d~seconds d~microseconds d~offset
  say ' ' d~baseDate d~yearDay d~weekDay d~dayName d~monthName d~fullDate d~utcDate d~ticks
  say ' ' d~normalDate d~normalDate('-') d~europeanDate d~orderedDate('') d~usaDate d~standardDate('/') d~languageDate
  say ' ' d~civilTime d~normalTime d~longTime d~dayMinutes d~daySeconds d~dayMicroseconds d~timeOfDay d~date
  say ' ' d~isLeapYear d~daysInMonth d~daysInYear d~weekNumber d~weekNumberYear d~weeksInYear d~weekNumberDate d~ordinalDate
  say ' ' d~addYears(1) d~addWeeks(2) d~addDays(1.5) d~addHours(30) d~addMinutes(61)~addSeconds(0.25)~addMicroseconds(7)
  say ' ' d~toUtcTime~utcIsoDate d~toTimeZone(.timeSpan~fromHours(2))~utcIsoDate
end
say .dateTime~maxDate
say .dateTime~fromNormalDate('7 Mar 2009') .dateTime~fromNormalDate('17-Mar-2009', '-') .dateTime~fromStandardDate('20000229')
say .dateTime~fromEuropeanDate('31/12/19') .dateTime~fromUsaDate('12/31/19') .dateTime~fromOrderedDate('191231', '')
say .dateTime~fromCivilTime('12:30am') .dateTime~fromNormalTime('07:08:09') .dateTime~fromLongTime('07:08:09.000010')
say .dateTime~fromBaseDate(730000) .dateTime~fromTicks(1234567890) .dateTime~fromIsoDate('2020-05-06T07:08:09.123456')
say .dateTime~fromUtcIsoDate('2020-05-06T07:08:09.5-03:30')~utcIsoDate .dateTime~fromUtcIsoDate('2020-05-06T07:08:09Z')~utcIsoDate
say .dateTime~fromOrdinalDate('2020-366') .dateTime~fromWeekNumberDate('2020-W53-5') .dateTime~fromWeekNumberDate('2019W011')
a = .dateTime~new(2000, 1, 1, 0); b = .dateTime~new(2000, 3, 1, 6, 30, 0, 0, 60)
say b - a (a - b) a + (b - a) (a < b) (a = b) (a == a~copy) a~compareTo(b) .array~of(b, a)~sort~makeString(, ' ')

do s over .timeSpan~new(1, 2, 3, 4, 5), .timeSpan~new(1, 30), .timeSpan~fromSeconds(-90.5), .timeSpan~fromStringFormat('-2.03:04:05.000006')
  say s s~days s~hours s~minutes s~seconds s~microseconds s~sign s~duration (-s) (s * 1.5) (s / 4) (s // 7) s + s
  say ' ' s~totalMinutes~format(, 3) s~totalSeconds s~totalMicroseconds s~addDays(1)~addHours(-1) (s > .timeSpan~new(0))
end
say .timeSpan~fromDays(0.5) .timeSpan~fromMinutes(61) .timeSpan~fromCivilTime('1:02pm') .timeSpan~fromNormalTime('01:02:03')

do n = 1 to 7
  say fault(n)
end

::routine fault
  signal on syntax
  select case arg(1)
    when 1 then return .dateTime~new(2023, 2, 29)
    when 2 then return .dateTime~new(2023, 13, 1)
    when 3 then return .dateTime~fromStandardDate('2023-01-01')
    when 4 then return .dateTime~fromNormalTime('24:00:00')
    when 5 then return .timeSpan~new(1, 60)
    when 6 then return .timeSpan~fromDays('x')
    when 7 then return .dateTime~minDate + 1
  end
syntax:
  return condition('O')~code
