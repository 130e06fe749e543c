### Files of quarter-hours: why one cannot be read, and what a clerk should know of one that can.

label-estimated_intervals = Estimated

## Places

meter-at-quantity = { $place }, quantity { $row }
meter-of-point = point { $point }: { $cause }
meter-frame = the frame

## The file as a whole

meter-foreign = it is in the format { $format }, which Kapacita does not read; export the quarter-hours as CSV or XLSX
meter-no-header = no header was recognised in its first rows. A list of readings needs columns for the point, the month and the energy, and a history one for the command; say which they are with --column point=HEADING, month=HEADING and kwh=HEADING. For quarter-hours, give --time-column, --value-column, --unit and --stamps
meter-no-columns = no columns of times and values were recognised; name the times with --time-column and --stamps, and what the point draws with --value-column and --unit. Name what it feeds into the network with --column kw_delivered=HEADING or kwh_delivered=HEADING
meter-not-a-frame = a { $name } is neither a polars nor an Arrow frame
meter-columns-unreadable = its columns cannot be read: { $cause }
meter-empty-by-status = no value counts, since these statuses are not known: { $statuses }; if one marks a valid value, give it with --valid-status
meter-all-negative = its values are negative, so none of them counts; give offtake and delivery a column each, without the minus sign
meter-sheet-unread = this sheet has quarter-hours that would not be read; put its series on the sheet that is read, or in a file of their own with a column 'meter' in both if they are another meter's, or hide it if they are not to be billed
meter-hourly = it has one value an hour, and a peak needs quarter-hours
meter-half-hourly = it has one value a half-hour, and a peak needs quarter-hours
meter-daily = it has one value a day, and a peak needs quarter-hours

## Options

meter-bad-choice = { $option } cannot be { $text }; choose from { $choices }
meter-group-is-a-point = { $name } is one of the points; give the group another name
meter-bad-multiplier = --multiplier { $text } is not a ratio; write a number above zero without separators, such as 40 or 200/5

## Columns and the title above them

meter-role-twice = { $first } and { $second } may each be the column for the same thing; choose one with --column ROLE=HEADING
meter-series-twice = { $first } heads two columns; choose one with --column ROLE=HEADING#1 or #2
meter-other-obis = the OBIS code of { $title } is that of another series than { $role }
meter-other-series = { $title } has the other direction than { $role }, whose column is { $other }; if the two are swapped, name both with --column
meter-other-direction = { $title } has the other direction than { $role }; kvar is drawn, and kvar_supplied is supplied
meter-only-delivery = it has no known column of offtake, and { $title } is delivery; if the point feeds that into the network, name it with --column kw_delivered=HEADING or kwh_delivered=HEADING. Only if it is a supplier's word for what the point draws, name it with --column kw=HEADING or kwh=HEADING
meter-not-offtake = its profile is { $kind }, not active offtake
meter-other-point = it holds the data of { $own }, not of { $wanted }
meter-no-point-named = it does not name its point; give --point
meter-losses-differ = its profile is { $kind }, and the option about losses says the opposite
meter-stamps-unknown = it does not say whether { $title } is the start or the end of a quarter-hour; give --stamps
meter-stamps-differ = the heading { $title } contradicts --stamps { $stamps }
meter-clock-differs = it says that its clock is { $own }, which contradicts --clock { $clock }
meter-clock-noted = { $text } may tell which clock its times keep; give --clock utc, --clock winter for UTC+1 all year, or --clock local
meter-words-amid = '{ $text }' stands amid the values, and may head those of another point or series; split the file here, or delete that row
meter-title-changes = { $text } does not fit the values above it; split the file here

## Units

meter-unit-unknown = it does not say whether values are kW or kWh; give --unit
meter-series-unit-unknown = it does not say in which unit { $title } is; name the column with --column, whose role states the unit
meter-unit-differs = it gives its values in { $own }, which contradicts --unit { $unit }
meter-units-differ = it names both { $first } and { $second } as the unit of its values; give the right one with --unit
meter-role-differs = it gives its values in { $unit }, which contradicts the role { $role } of --column
meter-wrong-unit = the values of { $title } are in { $unit }, which is no unit of that series
meter-unit-not-known = the unit { $text } is not known for this series
meter-obis-unit-differs = the OBIS code of { $title } contradicts the unit { $unit }: 4 and 5 after the quantity mean power, and 8, 9 and 29 energy
meter-scaled-format = the cells of { $title } are formatted to show thousands, so their unit is in doubt; format them as plain numbers
meter-row-unit-differs = the unit is { $text }, and the values are read as { $unit }

## Transformer ratios

meter-ratio-stated = it states { $text }, but not whether its values are multiplied already; give --multiplier { $ratio } to multiply them, or --multiplier 1 if they are real.
meter-ratio-unclear = it states { $text }, which may be a ratio that its values need; give that with --multiplier, or --multiplier 1 if they are real.
meter-ratio-differs = it states { $text }, a ratio of { $ratio }, which contradicts --multiplier { $given }.
meter-ratio-by-row = To multiply each row by its own ratio, give --column multiplier=HEADING.
meter-row-ratio-unclear = '{ $text }' is not a multiplier
meter-multiplier-twice = give either --multiplier or a column of multipliers, not both

## Registers

meter-register-titled = { $title } is a register, whose states are not consumption; give --cumulative to read its differences
meter-register-suspected = from here on, the values keep rising ({ $first } to { $last }), as the states of a register do; give --cumulative to read their differences, or --no-cumulative if each is a quarter-hour's own
meter-register-of-power = its values are in { $unit }, which contradicts --cumulative: a register holds energy
meter-not-a-register = { $title } holds each quarter-hour's own value, which contradicts --cumulative
meter-register-falls = the register falls to { $text }, which contradicts --cumulative; if it rolled over, leave this value empty, and if the meter was exchanged, add a column 'meter'

## Rows

meter-too-many-fields = more fields than the header has; is a comma unquoted?
meter-no-time = a value with no time
meter-no-point = no point
meter-bad-point = point: { $cause }
meter-not-a-name = { $text } is not a name: it has control characters, or more than { $most } characters
meter-meter-unnamed = on { $day }, only some rows of { $point } name their meter; name it in all
meter-too-high = { $text } is above the limit of { $most } kW
meter-never-valid = the status '{ $text }' marks a missing value, which contradicts --valid-status
meter-wrong-period = a period of { $text } minutes, not 15
meter-wrong-direction = it marks its row as { $text }, which is not the series that is read; give each series a column of its own
meter-wrong-end = it ends at { $text }, not a quarter-hour after its start
meter-day-starts-late = its days begin with the column { $title }, and not at midnight
meter-day-uneven = the headings of a day's columns are not a quarter-hour apart; is a column missing, or there twice?
meter-day-too-long = more values than { $day } has quarter-hours
meter-day-too-long-spring = { meter-day-too-long }: the clocks went forward; { meter-winter-hint }
meter-day-too-short = { $day } has 100 quarter-hours, not { $count }; { meter-winter-hint }

## Time stamps

meter-time = the time { $text }: { $cause }
meter-winter-hint = if the meter keeps winter time or UTC, give --clock
meter-time-impossible = there is no such time
meter-time-zone-unknown = the zone { $zone } is not known
meter-time-off-quarter = it is not on a quarter-hour
meter-time-long-span = it does not span a quarter-hour
meter-time-no-such-period = that day's quarter-hours are numbered from 1 to { $count }
meter-time-out-of-range = it is not between 1990 and 2099
meter-time-skipped = that time does not exist: the clocks went forward; { meter-winter-hint }
meter-time-other-clock = its own zone contradicts --clock { $clock }

## The market operator's messages

meter-xml-spreadsheet = a web page or an XML spreadsheet; open it in Excel and save it as XLSX
meter-xml-too-large = larger than the limit of { $most } MB for XML
meter-xml-too-deep = nested deeper than the limit of { $most }
meter-xml-broken = not XML that can be read: { $cause }
meter-xml-no-series = no series PS15 (offtake) or PM15 (delivery); is it MSCONS from OKTE?
meter-xml-cancellation = it cancels an earlier message, and its values are not to be billed; retract the data of that message
meter-xml-not-a-quarter = { $start } to { $end } is not a quarter-hour

## Warnings

meter-unknown-status = { $file }: these statuses are not known, so their values count as missing: { $name }. If one marks a valid value, give it with --valid-status.
meter-series-skipped = { $file }: these series are not known, and were not read: { $name }.
meter-skipped-hour = { $file }: zeros in the hour that the clocks skip were passed over (rows { $name }).
meter-same-day-midnight = { $file }: 00:00 after 23:45 of the same date was read as the end of that day (rows { $name }).
meter-register-gap = { $file }: states of the register are missing before some rows, and the energy in between is not counted (rows { $name }).
meter-register-still = { $file }: a register never rises, so it gives no energy (rows { $name }). If the values are each quarter-hour's own, leave out --cumulative.

## Data that arrives in parts

refused-meter-left-out = Its quarter-hours for { $day } would replace those of meter { $name }, which it lacks; import all the point's meters together, with --force.
meter-rival = it gives other values than { $other } for { $point } on { $day }; if they are two meters, give both a column 'meter', and if one corrects the other, leave out the wrong values
meter-older-version = { $point }: an older version of the message was passed over on { n-days }, first on { $day }; the newer one stands.
meter-no-offtake = { $point }, { $month }: the data has only delivery, so offtake counts as zero until it is imported.
meter-short = { $point }: one of the meters { $name } lacks values on { n-days }, first on { $day }; that counts as a gap.

## Readings from a dial

warn-days-unread = { $point }, { $first } to { $last }: the meter has no reading for the days from { $day } up to this period, so their energy is billed in it.
meter-no-rows = it has no rows of values under its header
meter-all-unknown = all its values are empty, or have a status that says they are missing
meter-all-conflict = each quarter-hour is there twice, with different values; if the rows are of different points, meters or directions, name the column that tells them apart with --column point=HEADING, meter=HEADING or direction=HEADING
meter-all-delivery = all its rows are marked as delivery, and none as offtake; if the point only feeds the network, name the values with --column kw_delivered=HEADING or kwh_delivered=HEADING
meter-no-draw = this point has no row of offtake; put its rows in a file of their own, and name their values with --column kw_delivered=HEADING or kwh_delivered=HEADING
meter-all-lone-states = it has no two states of the register that are a quarter-hour apart
meter-band-unit-differs = { $title } is in another unit than the offtake to which it is added
