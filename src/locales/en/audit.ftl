### The audit of another system's bills.

## Headings

label-audit = Audit of bills
label-causes = Cause
label-overbilled = Overbilled €
label-underbilled = Underbilled €
label-by_cause = By cause
label-by_customer = By customer
label-unchecked = Not compared
label-all_together = All together
label-no_contract = no contract
label-whole_month = whole month
label-audit_basis = What this audit rests on
label-audited_file = File
label-file_hash = SHA-256 of the file
label-log_position = Position in the log
label-log_hash = Hash of the log
label-result = Result
label-warning = Warning

cause-not-billed = not billed
cause-not-due = not due
cause-rounding = rounding
cause-other-rk = another RK
cause-other-price = another price
cause-replaced-reading = a replaced reading
cause-other-interpretation = another interpretation
cause-unexplained = no cause found

## The result

audit-compared =
    { COUNT($count) ->
        [one] 1 amount was
       *[other] { $count } amounts were
    } compared for { $file }, from { $first } to { $last }.
audit-differing =
    { COUNT($count) ->
        [one] 1 amount differs:
       *[other] { $count } amounts differ:
    } { $over } € was overbilled, and { $under } € underbilled.
audit-none-differs = None differs.
audit-some-unchecked =
    { COUNT($count) ->
        [one] 1 point or month could not be compared, and is listed apart.
       *[other] { $count } points or months could not be compared, and are listed apart.
    }
audit-line = billed { $billed } €, due { $due } €, difference { $difference } €
audit-no-cause = No cause was found.
audit-cut = The largest differences are listed. The sums take in { $count } more, which JSON and XLSX list too.
audit-method = Each amount of the file was compared with what is due as known at the position below, settled yearly tests included. A difference is what was billed less what is due, without VAT. Rounding aside, a cause is named only if that change of facts gives the billed amount to the cent. That shows what would explain the amount, and does not prove what the other system did.
audit-demo = An old system's bills for the foundry are audited.
audit-demo-example = In { $month }, { $what } was overbilled by { $amount } €.
audit-demo-report = The audit's report is in { $file }.

## Causes. A type of 0 is one that is not named.

audit-not-billed = It is due, and was not billed.
audit-line-left-out = The total is what is due without this line: { $what }, { $amount } €.
audit-not-due = It was billed, and nothing is due.
audit-no-contract = It was billed, and the point had no contract in that month.
audit-other-customer = It was billed to { $customer }, though { $name } held the contract in that month.
audit-rounding =
    { COUNT($count) ->
        [one] It is off by one cent.
       *[other] It is off by no more than a cent for each of its { $count } lines.
    }
audit-billed-with =
    Billed with the { COUNT($type) ->
        [0] RK
       *[other] { $type }-month RK
    } of { $rk } { $unit }
audit-real-rk =
    { COUNT($old) ->
        [0] { $actual } { $unit }
       *[other] a { $old }-month RK of { $actual } { $unit }
    }
audit-rk-earlier = { audit-billed-with }, which was { audit-real-rk } from { $day }.
audit-rk-later = { audit-billed-with }, which holds only from { $day }; it was { audit-real-rk }.
audit-rk-asked = { audit-billed-with }, which was asked for from { $day } and { $fate }; it was { audit-real-rk }.
audit-rk-not-by-peak = { audit-billed-with }, though this month is billed by its peak, with { audit-real-rk }.
audit-rk-of-month = { audit-billed-with }, which is that of { $month }; it was { audit-real-rk }.
audit-refused = refused
audit-replaced = replaced
audit-retracted = retracted
audit-lapsed = lapsed with the contract
audit-adjusted = never held as it was asked
audit-restated = moved by a mended state
audit-price-of-type = Billed at the price of { $type }-month RK, in place of that of { $old }-month RK.
audit-price-of-rate = Billed at the prices of the rate { $rate }, in place of those of { $name }.
audit-price-of-rate-throughout = Billed at the prices of the rate { $rate }, also for the days before it applied.
audit-price-of-level = Billed at the general prices of { $name }, in place of those of the rate { $rate }.
audit-price-not-of-station = Billed at the ordinary prices, in place of those of a charging station.
audit-price-not-of-adapt = Billed at the ordinary prices of { $rate }, in place of those of Adapt.
audit-price-of-rulebook = Billed at the prices of { $rulebook }, in place of those of { $name }.
audit-price-of-rulebook-throughout = Billed at the prices of { $rulebook }, also for the days before it applied.
audit-price-of-adoption = Billed at the prices of another version of { $rulebook }, which event #{ $position } adopted.
audit-reading = Billed from the reading of { $kwh } kWh for { $first } to { $last }, which was { $fate } on { $day } (event #{ $position }).
audit-reading-with-peak = Billed from the reading of { $kwh } kWh and { $kw } kW for { $first } to { $last }, which was { $fate } on { $day } (event #{ $position }).
audit-interpretation = Billed as if the interpretation { $name } were { $new }; the rulebook has { $old }.
audit-without-losses_at_ceiling = Billed with no transformer losses; the interpretation losses_at_ceiling adds them in full.
audit-without-nn_by_the_day = Billed by the days of that month; the interpretation nn_by_the_day goes by those of the year.
audit-without-trial_at_peak = Billed at 1.1 times the peak; the interpretation trial_at_peak takes the peak itself.
audit-without-reactive_supply_scope = Billed as if every point paid for reactive supply; the interpretation reactive_supply_scope spares this one.
audit-without-off_season_repriced = Billed as if a failed test priced the season again too; the interpretation off_season_repriced leaves it alone.
audit-test-included = What is due includes { $amount } € from the yearly test.
audit-test-left-out = The billed amount leaves out the yearly test, which adds { $amount } €.
audit-twice = It is exactly twice what is due. The file may have a row twice.
audit-with-vat = It is exactly what is due with { $percent } % VAT. The file's amounts must be without it.

## What was not compared, and warnings

audit-point-unknown = The store does not know this point.
audit-months-without-rows = The file has no row at all for { $name }, so whatever is due there counts as not billed. Check its years, and any corrections of older months.
audit-not-known-yet = The audit rests on position { $position }, and points may have been entered later. A time goes by when events were recorded, not by their own dates, and the next event was recorded at { $time }.
audit-tests-left-out = Amounts that leave out a settled yearly test: { $count }. Add the rows of the test's correction, or give a --known-at from before the settlement.
audit-point-alike = The store does not know this point, but it has { $name }, which differs only in case.
audit-points-lacking =
    { COUNT($count) ->
        [one] 1 point of the store is not in the file, and was not audited.
       *[other] { $count } points of the store are not in the file, and were not audited.
    }
audit-customer-unknown = { $customer } has never been a customer at { $point }. If that is another spelling of its customer, mend it, or leave the column of customers out.
audit-customers-merged = { $point } had several customers in { $month }, and some rows name none, so they were compared together.
audit-test-blocked = The yearly test of { $point } for { $year } lacks a reading or a price, so what is due does not include it.
audit-search-failed = The search for causes failed at { $point }, so its differences have only the plainest ones: { $reason }
audit-more-warnings = More warnings about single points are not shown; their number is { $count }.
audit-unchecked-not-in-csv =
    { COUNT($count) ->
        [one] 1 point or month could not be compared. Any format but CSV lists it.
       *[other] { $count } points or months could not be compared. Any format but CSV lists them.
    }
audit-sheet-of-sums = { $file } only sums up other sheets, and was not read.
audit-vat-rows =
    { $file }: { COUNT($count) ->
        [one] 1 row is VAT, and was left out (row { $name }).
       *[other] { $count } rows are VAT, and were left out (rows { $name }).
    }
audit-empty-amounts =
    { $file }: { COUNT($count) ->
        [one] 1 row has no amount, and counts as nothing billed (row { $name }).
       *[other] { $count } rows have no amount, and count as nothing billed (rows { $name }).
    }
audit-amounts-rounded =
    { $file }: { COUNT($count) ->
        [one] 1 amount has more than two decimals, and was rounded to cents (row { $name }).
       *[other] { $count } amounts have more than two decimals, and were rounded to cents (rows { $name }).
    }

## Errors in the file

audit-column-point = point
audit-column-month = month
audit-column-year = year
audit-column-from = from
audit-column-until = until
audit-column-customer = customer
audit-column-kind = kind
audit-column-amount = amount
audit-not-a-table = billed amounts must be a table, in CSV or in a workbook
audit-no-header = no header was found; the table needs the columns point, month and amount, and may have kind and customer
audit-column-lacking = the header has no column for: { $name }; name each with --column ROLE=HEADING
audit-no-rows = the table has no billed amounts
audit-too-many-months = its months run from { $first } to { $last }, and the limit is { $most } months; check the years
audit-title-with-vat = { $text } says that amounts are with VAT; give them without it, under the heading "amount without VAT"
audit-amount-may-have-vat = a total beside a column of VAT may include it; if it does not, head it "amount without VAT"
audit-amount-may-be-a-price = beside a quantity this may be the price of one unit; head the column of billed amounts "amount"
audit-several-months = { $text } is not within one month; give the amount under the month in which it is billed
audit-taken-back = { $text } seems to take an amount back, but the amount is positive; make it negative or delete the row, or begin this column's heading with "Note"
audit-under-credits = the rows under { $text } seem to take amounts back, but all are positive; make them negative, or reword that heading
audit-kinds-mixed = { $point } has amounts for { $month } both with a kind and without one, and those without may be a total or another line; give each its kind, or write "total" there
audit-not-a-kind = { $text } is not a kind of line, nor the name of a levy or of an agreed charge of these points; give its kind in a column "kind", or with --kind NAME=KIND
audit-column-item = item
