### Why a request was refused. What follows "refused-" is its stable code.

refused-late = The request arrived on { $received }, and was due by { $due }.
refused-not-first-of-month = A change starts on the first day of a month, not on { $day }.
refused-not-offered = { $rulebook } does not provide for { $what }.
refused-wrong-level = This is not open to a point on { $level }.
refused-needs-quarter-hour-meter = This needs a quarter-hour meter (metering A or B).
refused-needs-three-phases = Adapt is for three-phase points only.
refused-needs-inspection-report = Without a quarter-hour meter, a lower breaker needs an inspection report.
refused-rk-above-mrk = An RK of { $rk } { $unit } is above the MRK of { $mrk } { $unit }.
refused-rk-below-minimum = An RK of { $rk } { $unit } is below the minimum of { $least } { $unit }.
refused-mrk-below-rk = MRK cannot fall to { $mrk } { $unit }, below the agreed RK of { $rk } { $unit }.
refused-type-not-offered = There is no { $type }-month RK.
refused-type-too-soon = { $old }-month RK may change to { $new }-month only after { n-months }; it began on { $since }.
refused-type-in-term = { $old }-month RK may change to { $new }-month only at the end of its term, on { $end }.
refused-to-twelve-too-often =
    RK may change to 12-month { COUNT($limit) ->
        [one] once
        [2] twice
       *[other] { $limit } times
    } a year, and has done so in { $year }.
refused-decrease-in-term = RK cannot fall within its term, which renews on { $end }.
refused-increase-in-first-month = RK cannot rise in the first month of its term.
refused-decrease-too-soon = On NN, a decrease waits { n-months } after { $what }, which was on { $since }.
refused-supplier-switch = RK, MRK and rate cannot change with the supplier switch on { $day }.
refused-in-trial = This cannot change in trial operation, which is over from { $end }.
refused-under-adapt = This cannot change under Adapt, which is over from { $end }.
refused-trial-too-long = { n-months } of trial operation is more than the { $most } allowed.
refused-trial-once-a-year = Trial operation is granted once a calendar year, and one began on { $since }.
refused-no-trial = Point { $point } has no trial operation to extend.
refused-adapt-once-a-year = Adapt is granted once a calendar year, and was granted from { $since }.
refused-adapt-needs-grant = { $rate } is Adapt: use grant-adapt. For a short connection, connect the point with short_connection.
refused-season-length = A season lasts { $least } to { $most } months, not { $months }.
refused-unknown-rate = There is no rate { $rate }. The rates are { $name }.
refused-rate-required = This contract needs a rate: { $name }.
refused-rate-for-unmetered = { $rate } is for unmetered points only.
refused-rate-for-short-connections = { $rate } is for a short connection, which starts a contract of its own.
refused-rate-needs-meter = { $rate } needs a meter.
refused-rate-for-households = { $rate } is for households only.
refused-rate-not-for-households = { $rate } is not for households or their common parts.
refused-load-too-large = An unmetered load of { $watts } W is above the limit of { $limit } W.
refused-too-little-heating = { $rate } needs heating to be { $least } % of installed power, not { $share } %.
refused-too-many-connections =
    A point may have { COUNT($limit) ->
        [one] one short connection
       *[other] { $limit } short connections
    } in a calendar year.
refused-rate-too-soon = A rate may change after { n-months }, counted from { $since }.
refused-rate-in-term = A rate may change only at the end of each { n-months }, counted from { $since }.
refused-rate-once-a-year = A rate may change once a calendar year, and changed on { $since }.
refused-unknown-ground = There is no relief for { $id }. The grounds are { $name }.
refused-only-for = This relief is only for a point with { $name }.
refused-too-many-days = That makes { n-days } this year, and { $most } are allowed.
refused-too-many-hours = That makes { $hours } hours this month, and { $most } are allowed.
refused-mrk-too-new = An unused MRK is reduced only after { n-months }, counted from { $since }.
refused-mrk-is-used = A peak of { $kw } kW reached { $percent } % of the MRK of { $mrk } kW.
refused-usage-unknown = The peak of { $month } is not known.
refused-undoes-later-change = This would make an accepted change unlawful ({ $name }): { $what } from { $day }, { $id }.
refused-unknown-point = There is no point { $point }.
refused-not-connected = Point { $point } is not connected on { $day }.
refused-already-connected = Point { $point } is already connected, since { $day }.
refused-no-contract = Point { $point } has no contract on { $day }.
refused-no-contract-before = Point { $point } has no contract on the day before { $day }.
refused-contract-running = The contract with { $customer } still runs on { $day }; use change-customer, or end it first.
refused-same-customer = { $customer } is the customer already.
refused-only-on-nn = { $name } is for NN, and this point is on { $level }.
refused-no-rulebook = No rulebook covers { $day } or any day before it.
refused-no-operator = Adopt a rulebook before connecting a point.
refused-unknown-operator = No operator { $operator } has adopted a rulebook.
refused-which-operator = There are several operators; name one of { $name }.
refused-empty-period = The rulebook would end on { $last }, before it starts on { $first }.
refused-reading-overlaps = It overlaps the reading for { $first } to { $last }. Enter one for that same period, or import in one file readings that cover just those days.
refused-day-overlaps = Its quarter-hours for { $day } overlap the earlier ones only in part; send the whole day.
refused-losses-mixed = Only some of the data for { $month } includes transformer losses; send the whole month one way.
refused-unmetered = Point { $point } has no meter.
refused-no-gaps = No meter data for { $month } has gaps.
refused-period-not-over = The period runs until { $day }.
refused-partly-closed = { $month } is only partly closed. Finish its closing first.
refused-id-taken = The id { $id } belongs to another command, at position { $position }.
refused-unknown-target = No accepted command has the id { $id }.
refused-not-retractable = { $id } cannot be retracted: closings, documents, refusals and retractions stand.
refused-already-retracted = { $id } is retracted already.
refused-point-in-use = Point { $point } has a contract, changes or readings; retract those first.
refused-built-upon = The reading at position { $position } includes this data; retract that first.
refused-only-in-regime = This relief is only for days in the regime: { $what }.
refused-relief-for-one-month = This ground is proved month by month. Ask until { $day } at most, and again for each later month.

what-trial = trial operation
what-adapt = Adapt
what-season = a declared season
what-relief = relief from charges
what-rebilling = billing a rate again
what-imposed-rk = an RK set by the operator
what-unused-mrk = reducing an unused MRK
what-rk-change = the last change of RK
what-rk-decrease = the last decrease of RK
what-mrk-change = the last change of MRK
what-further-notice = further notice
refused-other-customer-season = { $customer } has no contract at this point in { $year }: check the name, or start its contract first.
refused-needs-idle-kvar = Give idle_kvar, and the hours for which the compensation was idle: at most { $most }.
refused-no-idle-kvar-here = This ground takes no idle_kvar: leave it out, or choose another ground.
refused-other-customer = On { $day } the point is not held by { $customer }: check the day and the name, or ask its customer.
