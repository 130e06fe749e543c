### Checking and closing a month, single requests, and questions to the ledger.

## The checklist

checklist-title = Checklist for closing { $month }
checklist-standing = Statements of { $month }: { $all } in all, { $issued } issued before, { $ready } ready, { $held } incomplete.
checklist-not-closed = Earlier months that are not closed, and that this closing does not issue: { $name }.
checklist-statements = Statements: { $count }.
checklist-statements-some-late = Statements: { $count }, of which { $late } for other months.
checklist-corrections = Corrections: { $count }.
checklist-held-back = Held back for { $month }: { $count }.
checklist-more = And { $count } more, { $all } in all.
checklist-json-has-all = --format json lists them all.
checklist-estimated-reading = The { $kwh } kWh for { $first } to { $last } are an estimate.
checklist-estimated-meter = The { $kwh } kWh of meter { $name } for { $first } to { $last } are an estimate.
checklist-estimated-intervals =
    { COUNT($count) ->
        [one] 1 quarter-hour from { $first } to { $last } is an estimate.
       *[other] { $count } quarter-hours from { $first } to { $last } are estimates.
    }
checklist-unlike-last-year = { $kwh } kWh, where the same month a year before suggests { $usual } kWh.
checklist-unlike-recent-months = { $kwh } kWh, where recent months suggest { $usual } kWh.
checklist-point-failed = Point { $point } could not be computed: { $reason }
progress-checked = points checked

finding-incomplete = incomplete
finding-held-back = still held back
finding-uncorrectable = cannot be corrected
finding-estimated = estimate
finding-gaps-accepted = gaps accepted
finding-high = high
finding-low = low
finding-zero = no use
finding-above-mrk = far above MRK

sum-net = Total without VAT
sum-vat = VAT
sum-gross = Total with VAT

## Before a closing that comes early

ask-month-not-over = The month { $month } has not ended yet.
ask-year-not-over = The year { $year } has not ended yet.

## After a request

done-request-accepted = Accepted, at position { $position }.
done-request-repeated = Entered before, at position { $position }; nothing changed.
done-request-dry-run = Dry run: nothing was stored.
done-issued = Documents issued: { $count }.
done-would-issue = Documents that would be issued: { $count }.

## Errors

error-not-confirmed = it was not confirmed, and nothing was stored; --yes skips the question
error-option-needs-value = { $option } needs a value
error-option-given-twice = { $name } is given twice: { $first } and { $second }
error-older-calculation = the store was last written with revision { $latest } of the calculation, and this Kapacita has revision { $ours }; upgrade Kapacita
error-no-contract-in-month = point { $point } has no contract in { $month }
error-query-year = { $given } is not a year
error-query-day = { $given } is not a day; write it as 2018-03-01
error-query-hash = { $given } is not a hash: that has 64 digits and letters a to f
error-moments-reversed = the first moment is later than the second
error-months-unreadable = months: { $given } is not a month; write it as 2018-01. A range is 2018-01..2018-12
error-months-reversed = months: { $given } ends before it starts. A range is 2018-01..2018-12
error-months-too-many = months: give between 1 and { $most } months
error-one-month = a checklist is for one month, such as 2018-01, not for { $given }
error-nothing-to-report = there is nothing to report: no point has a contract under a rulebook
