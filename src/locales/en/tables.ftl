### Errors and warnings about files of commands: histories, and lists of points and of readings.

## Places

place-row = { $file }, row { $row }
place-line = { $file }, line { $row }
place-line-column = { $file }, line { $row }, column { $column }
place-column = { $file }, row { $row }, column { $column }
place-sheet = { $file }, sheet { $sheet }
word-row = row { $row }
word-or = { $first } or { $second }
word-did-you-mean = did you mean { $name }?

## Files

file-is-database = { $file } is a database, or part of one, and not a file to read in
file-is-export = { $file } is an export; `kapacita restore` reads it
file-target-is-database = { $file } is a database, or part of one; write the output elsewhere
file-target-is-input = { $file } is one of the inputs; write the output elsewhere
file-unreadable = cannot be read: { $cause }
file-too-large = larger than the limit of { $most } GB
file-too-packed = unpacks to more than the limit of { $most } GB or { $times } times its size
file-too-many-rows = more than the limit of { $most } rows
file-too-many-errors = stopped after { $count } errors
file-nested-archive = an archive within an archive; unpack it first
file-many-members = the archive holds { $count } files; unpack it first
file-empty = the file is empty
file-binary = not a table, a history or a meter file: it holds binary data
file-not-text = not text in { $encoding }; give --encoding
file-unknown-encoding = the encoding { $encoding } is not known; give --encoding, such as utf-8 or windows-1250
file-long-line = longer than { $most } characters
file-quoting = broken quoting ({ $cause })
json-not-an-object = each line must be one JSON object, in { $braces }
json-broken = not JSON: { $cause }
json-too-deep = nested too deeply, or a number out of range

## Workbooks

workbook-broken = not a workbook that can be read ({ $cause }); open it in a spreadsheet, and save it again without a password
workbook-empty = the workbook is empty
workbook-locked = the workbook has a password; save it without one
workbook-too-wide = too far out; the limit is { $columns } columns and { $rows } rows
workbook-too-many-sheets = more than the limit of { $most } sheets
workbook-too-many-cells = more than the limit of { $most } cells; save it as CSV
workbook-xls-too-large = larger than the limit of { $most } MB for XLS; save it as XLSX
sheet-copied = it begins like the sheet { $sheet }, so it looks like a changed copy, and its commands would be entered twice; hide or delete one of them
sheet-of-figures = this sheet has figures for points, but is neither a list nor a history; give it the columns that the template has, such as a month or a command, or hide it if it is only an overview

## Columns and cells

column-twice = a second column for { $name }; choose one with --column, and leave the other out with --ignore-column only if it is not to be billed
column-type-of-rk = the type of RK is not read from a heading; head the column RK (kW) or RK (A), and give the type in a column "rk_type"
column-hidden = the column is hidden, so it is not clear whether it counts; show it if it does, or else delete it
column-of-what = nothing says surely what the columns of the months hold; head them as 4/2018, under a title such as "Consumption (kWh)" or "Meter states"
column-stands-for-another = the title speaks of another quantity than the energy drawn; name the quantity in this heading
column-of-which-year = the months run into another year; write each with its year, as 1/2018
row-above-the-header = { $text } looks like one of the table's rows, but stands above its header; move the header above it, or delete it
row-starts-a-section = { $text } seems to change the meaning of the rows below it; give that a column, or put those rows on a sheet of their own
rows-hidden = it is not clear whether hidden or filtered rows count (row { $rows }); show those that do, and delete the others
rows-struck = it is not clear whether what is struck through counts (row { $rows }); delete it, or take the line off if it does count
title-ratio = { $text } seems to tell that the numbers are to be multiplied; give the real kWh, or the states with a column "multiplier"
note-void = { $text } says that its row is not to count; delete the row, or take that word out if it does count
note-ratio = { $text } seems to give a multiplier, and a note changes no figure; give the states with a column "multiplier", or give the real kWh and take that out of the note
title-gives-a-field = the title gives { $name } as { $text }, which is not read from there; give it a column if it applies, or else take it out of the title
title-other-medium = its title or its name speaks of water, gas or heat; if it is of electricity, write kWh in a heading
title-other-month = the sheet's name and its title give different months; mend one of them
cell-error = holds an Excel error ({ $text })
cell-uncomputed = a formula with no saved result; open the workbook in a spreadsheet and save it
cell-far-off = it stands far from the rest of the sheet; delete it
cell-no-heading = { $text } stands under no heading
cell-merged = it is merged down to row { $row }, so it is not clear which reading it belongs to
cell-total-wrong = the total is { $total }, but its figures add up to { $sum }; add any figure that is missing, such as the low band's, or else mend the one that is wrong
cell-not-a-quantity = { $text } is not a quantity of a reading, such as consumption or peak
cell-of-which-month = the table has a column for each month, and this one does not name its month
band-unknown = { $text } is not a band; write VT or NT
band-in-a-history = a history has both bands on one row, in the columns kwh and kwh_nt
rows-disagree = it disagrees with { $other }: { $name } is { $second } here and { $first } there; keep one of them
rows-repeat-a-sum = { $name } is { $second } here and { $first } in { $other }, so it may be the sum of both bands; write the sum on one row only

## Units

unit-unknown = { $text } is not a unit that is known here, such as kWh, MWh or kW
unit-contradicted = its unit is given both as { $first } and as { $second }; keep the right one
unit-missing = it has no unit; write { $unit } in the heading
unit-of-rk-missing = RK may be in { $unit }; head the column RK (kW) or RK (A)
unit-of-mrk-missing = on NN, an MRK with no unit may be in kW or in amperes; write it as 63 kW, or as a breaker such as 3x63
unit-wrong = it is given in { $text }, but this quantity is measured in { $unit }
unit-of-mrk-wrong = MRK is given in { $text }; give it in { $unit }, or as a breaker such as 3x63
unit-mixed = it has no unit, while other figures of the table are in { $unit }; give each its unit
unit-in-a-remark = { $text } names another unit than the table was read in; give all figures in one unit, write it in the heading, and take any other out of the remark

## Names

name-too-many-digits = { $text } has more than the { $most } digits that a spreadsheet keeps of a number; format the column as text, and type it again
name-cut-short = { $text } is a long number that a spreadsheet cut short; format it as text
name-rounded = { $text } is a long number whose last digits a spreadsheet has turned into zeros; format the column as text, and type it again. If it is right, import the workbook itself
name-is-a-date = a spreadsheet has turned this name into the date { $text }; format the column as text, and type it again
name-is-a-total = { $text } is the label of a row of totals, not the name of a point

## Values

value-either-way = { $text } may be { $whole } or a decimal fraction; write { $whole } or { $fraction }, or give --decimal with a file
value-too-large = { $text } is too large
value-not-number = { $text } is not a number
value-day-or-month-first = { $text } may have the day or the month first; write it as 1. 3. 2018
value-not-date = { $text } is not a date; write it as 2018-03-01 or 1. 3. 2018
value-no-such-day = there is no day { $text }
value-not-month = { $text } is not a month; write it as 2018-01 or 1/2018
value-not-year = { $text } is not a year; write it as 2018
value-month-without-year = the month { $text } has no year; write it as 1/2018, or add a column for the year
value-other-year = the month { $text } is not in the year { $year }, which its row gives
value-not-yes-or-no = { $text } is neither yes nor no
value-not-months = { $text } is not a list of months such as 5, 6, 7 or 5-9

## Fields

field-cause = { $name } { $cause }
field-missing = is missing
field-twice = is given twice
field-unknown = { $command } has no such field
field-not-a-command = { $text } is not a command
field-control-character = holds a line break or another control character
field-not-a-choice = must be { $choices }, not { $text }
field-greater-than = must be greater than { $bound }, not { $text }
field-greater-than-equal = must be greater than or equal to { $bound }, not { $text }
field-less-than = must be less than { $bound }, not { $text }
field-less-than-equal = must be less than or equal to { $bound }, not { $text }
field-string-too-short = { $text } is too short; the least number of characters is { $bound }
field-string-too-long = { $text } is too long; it may have at most { $bound } characters
field-too-short = { $text } is too short; the least number of items is { $bound }
field-too-long = { $text } is too long; it may have at most { $bound } items
field-not-numeric = must be a number, not { $text }
field-not-whole = must be a whole number, not { $text }
field-not-true-or-false = must be true or false, not { $text }
field-not-text = must be text, in quotes, not { $text }
field-not-a-date = must be a date such as 2018-03-01, not { $text }
field-not-a-list = must be a list, in brackets, not { $text }
field-invalid = { $cause }, not { $text }

## Warnings

table-total-wrong = { $file }, row { $row }: the total of { $name } is { $total }, but its figures add up to { $sum }. The figures were read, and the total was not.
table-other-medium = { $file } seems to be of water, gas or heat, and was not read. If it is of electricity, write kWh in a heading.
table-sheet-copied = { $file } is a copy of the sheet { $name }, and was not read.
table-names-alike = { $file }: "{ $name }" in row { $row } and "{ $id }" in row { $first } differ only in case or in spaces, and are taken as two names.
table-name-may-be-rounded = { $file }, row { $row }: { $name } is so long that a spreadsheet may have turned its last digits into zeros; check it.
table-totals-unchecked =
    { $file }: { COUNT($count) ->
        [one] 1 row of totals was passed over unchecked (row { $name }).
       *[other] { $count } rows of totals were passed over unchecked (rows { $name }).
    }
table-remarks =
    { $file }: { COUNT($count) ->
        [one] 1 row holds only a text, and was passed over (row { $name }).
       *[other] { $count } rows hold only a text, and were passed over (rows { $name }).
    }
table-nothing-measured =
    { $file }: { COUNT($count) ->
        [one] 1 row has nothing measured, and was passed over (row { $name }).
       *[other] { $count } rows have nothing measured, and were passed over (rows { $name }).
    }
table-rows-repeated =
    { $file }: { COUNT($count) ->
        [one] 1 row repeats an earlier one, and counts once with it (row { $name }).
       *[other] { $count } rows repeat earlier ones, and count once with them (rows { $name }).
    }

## Columns that are not known, and layouts

column-open = not a known column, and it holds { $text }, which may bear on an amount
column-asked = { $cause }. { $advice }
column-map-it = If it counts, say what it is with --column ROLE={ $heading }, where ROLE may be { $roles }; if none of these fits, work it into the columns that are read. Only if it is not to be billed, give --ignore-column={ $heading }
column-move-it = If it counts, mend the rows that it concerns, or enter it with a command. Only if it changes nothing, give --ignore-column={ $heading }
column-absent = no column { $name }; it has { $has }
column-no-such-role = { $name } is no role of such a table; the roles are { $roles }
table-columns-open = { $cause }. These columns are not known: { $name }
option-not-a-column = --column { $text } is not ROLE=HEADING
option-named-twice = the options name both { $first } and { $second }; give each role one column of its own
option-of-a-meter = --multiplier and --unit are for files of quarter-hours, and there is none; give a list a column "multiplier" beside its states, and its unit in a heading
file-none-found = no file to read was found there
workbook-binary = a binary workbook, XLSB, is not read; open it in Excel and save it as XLSX
workbook-too-many-elements = a part of it has more than the limit of { $most } elements of XML; save it as CSV
note-type-of-rk = { $text } names a type of RK, which is not read from there; give it in a column "rk_type"
money-with-vat = these amounts are with VAT; give them without it
money-not-euros = { $text } speaks of other money than euros; give the amounts in euros
table-layout-used = { $file } was read with the saved layout { $name }.
table-opening-states = { $file }: a meter's first state makes no reading until another follows it, so keep it in the book (row { $name }).
layout-unknown = there is no saved layout { $name }; `layouts` lists them
layout-bad-name = a layout's name has 1 to 200 characters, and no control characters
layout-of-nothing = no table was read, so there is no layout to save
label-layouts = Saved layouts
label-layout = Layout
label-headings = Header
label-file_options = Options
unit-above = { $unit } stands alone above the header; write it in the heading of each column that it applies to, or in a row below the header
table-comma-decimal = { $file }: the comma in { $name } is read as a decimal mark. If it parts thousands, take it out and import the file again.
cell-of-another-quantity = its row is marked as { $text }, which is not what this column holds; give each quantity a column of its own
