### The report for one customer, and what it says in place of anything about the others.

help-option-customer = Only this customer's own contracts, so that the page can be sent to them. Without --point, at all their points.

error-report-no-customer = { $customer } has no contract at any point; give the name as the contract has it
error-report-no-customer-months = { $customer } has no contract at any point in those months
error-report-no-customer-at = { $customer } has no contract at point { $point }
error-report-no-customer-at-months = { $customer } has no contract at point { $point } in those months

label-customer_report = Report for
label-customer_points = Delivery points
label-customer_months = Months
label-customer_all_points = All points

report-contract-ends = The contract's last day is { $last }.
report-point-updated = The point's particulars change from { $day }.
report-rate-rebilled = Billed again as { $rate } from { $day }.
report-shared-reading = A reading shared with another contract. Your days in it are { $first } to { $last }.
report-shared-note = A reading also covers days of another contract. Your share of its energy goes by days, and its totals are not shown.
report-other-events = It also rests on records of the point from outside your contract, which are not shown.
report-not-its-days = This was issued for days that later proved to be outside your contract, so its details are not shown. The difference is settled by a correction.
report-ratchet = RK does not fall in trial operation, so it stays at the level that the point had already.
report-repriced = Priced again with a monthly RK: the point's highest peak in the tested months, and at least { $percent } % of MRK.
report-over-shared = The peak of a reading shared with another contract is above the limit by which that reading is judged.
report-secondary-metering = Metered behind the transformer, so { $percent } % is added ({ $clause }).
report-tangent = tg φ of the shared reading is { $tangent }, for which the table gives { $percent } %.
report-levy-band = The point's yearly consumption lies in band { $number }.
report-base = Its base is a payment for capacity plus one for the energy of the shared reading.
report-test-shared = This follows from the point's yearly test. It also takes in months outside your contract, so its figures are not shown.
report-high-reading = A reading shared with another contract is far above MRK.
report-gaps-accepted = Quarter-hours are missing, and the operator accepted that.
report-reading-confirmed = The operator confirmed the reading.
report-traction-member = Its RK is billed with its traction group.
report-refused = The rules did not allow it; the operator can give the reason.
report-withheld = The operator can give further details.
