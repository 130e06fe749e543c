# What the command line says when it is done.

done-wrote = Wrote { $file }.
done-exported = Wrote { $events } events to { $file }, up to hash { $hash }
done-restored = Restored { $events } events, up to hash { $hash }
done-rebuilt = Rebuilt the catalogue of { $events } events.
done-rulebook-started = Wrote { $file }. Fill it in, then run: kapacita rulebook check { $file }

## While it works.

progress-line = { $count } { $what }
progress-commands = commands
progress-events = events
progress-points = points
progress-statements = statements
progress-quarter-hours = quarter-hours

## `verify`

verify-ok = OK: { $events } events, { $documents } documents.
verify-fault = FAULT: { $fault }
verify-headings = position, hash, documents, fault
verify-note = Note: { $note }
verify-head = Head: position { $position }, hash { $hash }
verify-not-reproduced = Not reproduced: { $document }.
verify-some-not-reproduced = { $count } not reproduced. { $advice }
verify-older-document = document { $number } of point { $point } was issued for { $total } under revision { $revision }; revision { $current } gives { $now }
verify-gives-no-statement = no statement
verify-gives-other-lines = { $total }, in other lines
verify-advice = A later release has corrected the calculation. The first closing after the upgrade issues the differences of statements and corrections; invoices stay as they were sent. Only a hash that you noted earlier vouches for these documents.

## `rulebook`

check-ok = OK: { $number }, { $title }, from { $first } until { $last }.
check-no-capacity-price = levels.{ $voltage } has no capacity price
check-no-energy-price = levels.{ $voltage } has no energy price
check-no-losses-price = levels.{ $voltage } has no losses price
check-nothing-above-nn = nothing is priced on VVN or VN
check-nothing-on-nn = nothing is priced on NN
check-no-overruns = { $section } is absent: a month with an overrun will stay incomplete
check-no-reactive = without [power_factor] and [reactive_supply], reactive energy is not charged
check-reduced-vat = vat.percent is 19, the rate for electricity itself; the standard rate is 23
check-no-trial = there is no [trial]: trial operation will be refused
value-applies = applies

## `demo`

demo-foundry = A foundry on VN, under 0101/2017/E: 12 → 3 → 1, a trial, and a lower MRK
demo-lift = A ski lift on NN, under 0234/2014/E: a year on Adapt that fails its test
demo-closing = The histories are made up. Every line is explained in { $report }
