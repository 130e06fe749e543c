### What is lawful or readable, but deserves a look.

meter-unknown =
    { $file }: { COUNT($count) ->
        [one] 1 value is unknown, and counts as missing (row { $name }).
       *[other] { $count } values are unknown, and count as missing (rows { $name }).
    }
meter-negative =
    { $file }: { COUNT($count) ->
        [one] 1 value is negative, and counts as missing (row { $name }).
       *[other] { $count } values are negative, and count as missing (rows { $name }).
    }
meter-conflict = { $file }: { $count } rows give different values for the same quarter-hour, which counts as missing (rows { $name }).
meter-gaps = { $point }, { $month }: quarter-hours are missing on { n-days }, first on { $day }.
meter-eic = { $point } has the shape of an EIC, but a wrong check character.

rulebook-ends = The last rulebook of operator { $operator } ends on { $day }; later days cannot be billed.
rulebook-ended = The last rulebook of operator { $operator } ended on { $day }; later days cannot be billed.
judged-by-ended = { $point }: no rulebook covers { $day }, so { $rulebook } judged the request.
not-judged = { $point }: { $day } is before the first rulebook, so the change was checked only against MRK.
held-back =
    { COUNT($count) ->
        [one] 1 statement of { $month } is incomplete or in doubt, and was not issued;
       *[other] { $count } statements of { $month } are incomplete or in doubt, and were not issued;
    } `bill` shows why, and what to do.
sheet-skipped = { $file } is hidden or has no header that was recognised, and was not read.
columns-skipped = { $file }: these columns were not read: { $name }.

meter-replaced = { $point }: later data replaces other values on { n-days }, first on { $day }.

energy-above-peak = { $point }, { $month }: the energy is more than its peak allows; check both.
partly-closed = { $month } is partly closed: a closing in parts has begun, and has not ended. If it is no longer running, close the month again.
partly-settled = { $year } is partly settled: a settlement in parts has begun, and has not ended. If it is no longer running, settle the year again.
lapsed = { $point }: the contract now ends before an accepted change, which lapses: { $what } from { $day }, { $id }.
replaces-later-request = { $point }: this request arrived on { $received }, and replaces one that arrived later, on { $later }: { $what } from { $day }, { $id }. If that one should stand, retract this.
doubtful-rate = { $point }: check its rate { $rate } from { $day }.
heat-pump-unknown = Heating is { $share } % of installed power, and reaches the { $least } % of { $rate } only with a heat pump: state heat_pump_percent.
caution-ev-direction = { $point } loses its prices for charging in { $year } because it used its RK little. 154/2024 § 24(14) is printed that way round, and decree 18/2017 had it the other way. Check your decision before you send the correction; ev_charging.prices_kept turns the test round.
caution-other-customers = The failed test of { $point } for { $year } takes in the months of customers who did not succeed one another: { $name }. Check who should bear it before you send the correction.
overrides = From { $first } until { $last }, this overrides the earlier adoption of { $rulebook } (#{ $position }).
applies-again = From { $first } until { $last }, { $rulebook } (#{ $position }) applies again.
left-uncovered = From { $first } until { $last }, no rulebook applies any more, so those days cannot be billed.
levy-names-unknown-point = The levy { $name } names the point { $point }, which is not connected. Is it spelt rightly?
would-change = { $point }, { $customer }: what is due for { $first } to { $last } would change by { $total } €.
would-change-in-all =
    In all, what is due from { COUNT($count) ->
        [one] 1 customer
       *[other] { $count } customers
    } would change by { $total } €. The next closing would correct the months that are closed.
would-change-nothing = It would change no amount of the months on record.
would-block = { $point }: its months from { $first } to { $last } could not be billed, or corrected if they are closed.
would-block-in-all = Points with months that could not be billed: { $count }. Those months are left out of the amounts.
bundled-changed = The bundled { $id } has changed, or differs from what was adopted as #{ $position }, which still bills { $first } until { $last }. See what would change with `adopt-rulebook { $id } { $name } --dry-run`, and adopt it again without --dry-run.
bundled-base-changed = The bundled { $id } has changed since { $rulebook }, which extends it, was adopted as #{ $position }. The old content still bills { $first } until { $last }. See what would change with `adopt-rulebook YOUR-FILE { $name } --dry-run`, and adopt it again without --dry-run.
price-very-high = { $name } is { $price }, which is very high: about { $times } times such a price in the bundled decisions. Are its unit and its decimal mark right?
price-very-low = { $name } is { $price }, which is very low: such a price in the bundled decisions is about { $times } times as much. Are its unit and its decimal mark right?
vat-very-low = { $name } is { $percent } %, which is less than 1 %. Write 23 % as 23, not as 0.23.
