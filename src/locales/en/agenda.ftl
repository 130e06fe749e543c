### What falls due, and what a point may change.

agenda-rk-deadline = Last day to change the { $type }-month RK of { $rk } { $unit }, which renews on { $day }.
agenda-trial-ends = Last day of trial operation.
agenda-rk-after-trial = Last day to agree the RK that follows the trial from { $day }.
agenda-adapt-renewal = Last day to renew Adapt from { $day }.
agenda-adapt-at-risk = Adapt is heading for a failed test in { $year }: the best months hold { $share } %, and { $needed } % is needed.
agenda-settle-year = Settle { $year }, and send any correction.
agenda-test-blocked = The test of { $year } is blocked by a missing reading or price.
agenda-missing-reading = No reading for { $first } to { $last }.
agenda-gaps = Quarter-hours of { $month } are missing: get them, or accept the gaps.
agenda-no-contract = { $kwh } kWh were drawn under no contract from { $first } to { $last }, and are billed to nobody.
agenda-free-return = Last day to ask, free of the connection fee, for the value given up on { $day }.
agenda-short-connection = A short connection must end: it may last { n-days }.
agenda-rate-misfit = { $kwh } kWh within a year does not fit the rate { $rate }.
agenda-unused-mrk = MRK is not used, and is due to be reduced to { $kw } kW unless agreed otherwise.

option-raise-rk = Raise RK, up to { $rk } { $unit }
option-lower-rk = Lower RK, down to { $rk } { $unit }
option-type = Change to { $type }-month RK
option-lower-mrk = Lower MRK
option-rate = Change to the rate { $rate }
option-trial = Start trial operation
option-adapt = Have Adapt

agenda-close-month = Close { $month }.
agenda-check-test = Check the test of { $year } before you settle it.
agenda-levy-band = { $customer } drew { $kwh } kWh at all its points here in { $year }, which is band { $number } of { $name }: check the point's yearly_kwh.
agenda-recheck = This Kapacita computes some amounts otherwise than the one that closed the last month. The next closing checks every closed month again; see its corrections first with `close-month --dry-run`.
