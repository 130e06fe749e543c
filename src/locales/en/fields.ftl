### What is wrong with a field of a command, or with the point that a query names.

field-breaker = { $given } is not a breaker; write it as 3x63 or 1x25
field-hours = { $given } is not a span of quarter-hours such as 22:00-06:00
field-hours-empty = { $given } is empty or runs past 24:00
field-eic = { $point } has the shape of an EIC, but a wrong check character
field-cut-short = { $point } is a long number that a spreadsheet cut short; format it as text
field-fraction = { $given } may be a cell formatted as per cent; write 60 for 60 %, or 0
field-day = { $given } is not a date; write it as 2018-03-01
field-not-a-number = give a number, not true or false
field-one-of = give { $first } or { $second }
field-not-both = give { $first } or { $second }, not both
field-period-reversed = until ({ $last }) is before from ({ $first })
field-period-too-long = the period is longer than ten years
field-breaker-above-nn = a point on { $level } has a meter and mrk_kw, not a breaker
field-no-fact = give at least one fact about the point

query-no-point = there is no point { $point } in the ledger at that moment
query-no-point-yet = { query-no-point }. A time goes by when events were recorded, not by their own dates, and the next event was recorded at { $time }
