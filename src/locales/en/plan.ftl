### The plan of a point's RK.

## Errors

plan-months-not-in-a-row = a plan needs months that follow one another, such as 2019-01..2019-12
plan-too-many-months = a plan covers at most { $most } months, and these are { $count }
plan-bad-margin = the margin must be a number of per cent from 0 to { $most }, not { $given }
plan-no-contract = { $point } has no contract in { $months }, so there is nothing to plan
plan-no-rulebook = no adopted rulebook covers { $months } at { $point }, so nothing has a price; adopt one first
plan-no-earlier-peaks = a plan expects the peaks of a year earlier, but { $point } has none for { $months }; give the expected peaks with --peaks
plan-peaks-lack = the expected peaks lack max_kw for { $months }
plan-cannot-price = { $month } cannot be priced. { $cause }
plan-cannot-weigh = an overrun in { $month } may pay, but cannot be priced. { $cause } Add its price to the rulebook, or plan with --no-overruns
plan-unavoidable = no lawful plan avoids an overrun: with requests from { $day } on, every plan that keeps the accepted changes has one by { $month }. Without --no-overruns you get the cheapest plan that has some
plan-not-proved = the plan for { $point } did not cost the same when its requests were tried, so it is withheld. This is a fault in Kapacita; please report it
plan-not-peaks = this is no table of peaks. It needs the columns month and max_kw (Mesiac, Nameraný výkon), and may have kwh (Spotreba)
plan-no-rows = it has no peaks for { $point }
plan-month-twice = { $month } has other figures in { $other }
plan-not-one-month = a peak is expected for one whole month, not for { $first } to { $last }
plan-unknown-field = { $name } is none of max_kw, kwh, kwh_nt and max_kw_blocked

## The result

plan-summary = { $point }, { $first } to { $last }: capacity and overruns cost { $unchanged } € as things stand, and { $planned } € under the plan, which saves { $saving } €.
plan-summary-dearer = { $point }, { $first } to { $last }: capacity and overruns cost { $unchanged } € as things stand, and { $planned } € under the plan. Avoiding every overrun costs { $saving } € more.
plan-summary-no-change = { $point }, { $first } to { $last }: capacity and overruns cost { $unchanged } € as things stand, and the plan is to ask for nothing.
plan-ask = Last day to ask for a { $type }-month RK of { $rk } { $unit } from { $day }.
plan-overrun = { $month }: the peak of { $peak } { $unit } overruns the RK of { $rk } { $unit } for { $amount } €. No lawful plan without that overrun is cheaper.
plan-overrun-accepted = { $month }: the peak of { $peak } { $unit } overruns the RK of { $rk } { $unit } for { $amount } €. That RK is already accepted, so the plan keeps it; a new request in time would replace it.
plan-overrun-unpriced = { $month }: the peak of { $peak } { $unit } overruns the RK of { $rk } { $unit }, for which the rulebook charges nothing. With --no-overruns the plan keeps within RK.
plan-above-mrk = { $month }: the peak of { $peak } { $unit } is above the MRK of { $mrk } { $unit }, which no RK can help. The month's overruns cost { $amount } €.
plan-leaves = After { $month }, a { $type }-month RK of { $rk } { $unit } is left. Its term runs until { $day }, and then renews.
plan-leaves-no-term = After { $month }, an RK of { $rk } { $unit } is left, and no term binds it.
plan-leaves-nothing = After { $month }, no term of an agreed RK is left running.
plan-leaves-wait = A lower RK has to wait until { $day }.
plan-with-margin = The expected peaks are raised by a margin of { $percent } %.
plan-earlier-peaks = The expected peaks are those of a year earlier.
plan-asking-from = The customer can ask from { $day } on.
plan-test-fails = With this energy the yearly test fails, and adds { $amount } €, which the plan does not weigh. With the test, all charges come to { $planned } € under the plan, and { $unchanged } € as things stand.
plan-test-unknown = A yearly test may price these months again, and the plan does not weigh that. To see its result, give the peak and the energy of every month of the year.
plan-hindsight = These months are over, so they are planned as if on { $day }. Name another day with --on.
plan-without-contract = There is no contract in { $name }, so nothing is counted there.
plan-without-rulebook = Some or all days of { $name } have no rulebook, and so no price. They are not counted, and nothing is asked for them.
plan-no-peak-meter = The meter records no peaks, so RK cannot be lower than the breaker.
plan-nothing-open = From { $day } on, no request can change RK in these months: each is past its deadline, in a trial, or has an accepted change.
plan-could-begin-sooner = RK could still be changed from { $month }. The plan asks for nothing before its own months; begin it there to see whether an earlier request pays.
plan-borrowed = A trial or Adapt rests on months that are not read yet. Loads are assumed for { $name }, as given or else as a year earlier.
plan-others-rise = Other charges that rest on RK, such as the fee for a transformer, rise by { $amount } € under the plan. It does not weigh them.
plan-others-fall = Other charges that rest on RK, such as the fee for a transformer, fall by { $amount } € under the plan. It does not weigh them.
plan-as-things-stand = As things stand
plan-the-plan = The plan
plan-adapt = Adapt from { $day }
plan-season = A season in months { $name }, with its own best RK
plan-rate = Rate { $rate } from { $day }, with the plan's RK
plan-demo = Which RK should the foundry order for 2019, if its peaks are those of 2018?
plan-demo-report = Requests needed: { $count }. Their last days and a chart are in { $file }.

label-plan = Plan of RK for
label-plan_chart = Expected peaks against both RKs
label-plan_months = Months
label-plan_requests = Requests
label-plan_notes = Notes
label-plan_alternatives = Tariffs and yearly tests
label-plan_basis = These are all the charges of the planned months but VAT, energy included, with what a yearly test would add.
label-unchanged = Unchanged €
label-planned = Planned €
label-saving = Saving €
label-unchanged_rk = Unchanged RK
label-unchanged_rk_type = Its type
label-planned_rk = Planned RK
label-expected_peak = Expected peak
label-capacity_charge = Capacity €
label-overrun_charge = Overrun €
label-all_charges = Charges €
label-after_test = The test adds €
label-plan_single = With one RK €
plan-single = The best single RK is { $rk } { $unit } of the { $type }-month type from { $day }, asked for by { $last }. It costs { $planned } €, which is { $amount } € more than the plan.
plan-single-kept = The best single RK is the one that is agreed now. It costs { $planned } €, which is { $amount } € more than the plan.
plan-first-year = The point has no peaks a year before { $months }. Each of those months expects its own peak if it is read, and else the highest that is known.
