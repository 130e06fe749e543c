### Doubts: why a command is refused or a statement is held until somebody mends it or stands by it.

stand-by-reading = or stand by it with confirm-reading.
held-above-peak = The { $kwh } kWh for { $first } to { $last } are far more than a peak of { $kw } kW allows. Mend the reading's energy or its peak, { stand-by-reading }
held-meter-unread = A meter that was read beside another the time before has no reading now: { $name }. Enter its reading or, if it has been removed, stand by the month with confirm-reading.
held-band-missing = The reading for { $first } to { $last } has no low band, though the one before had. Enter it again with both bands, { stand-by-reading }
held-state-break = The reading for { $first } to { $last } starts at { $state }, but the one before ended at { $before }. Mend the reading that is wrong, { stand-by-reading }
held-days-unread = The reading for { $first } to { $last } would bill another customer's unread days from { $day } too. Enter a reading for those days, or this one again with its start state, { stand-by-reading }
held-roll-over = The state for { $first } to { $last } fell from { $before } to { $state }, which as a roll-over is more than half of the dial. Mend the reading, { stand-by-reading }
held-multiplier = The reading for { $first } to { $last } has the multiplier { $multiplier }, where the one before had { $before }. Enter it again with the right multiplier, { stand-by-reading }
held-twin-meter = The meters { $meter } and { $name } start at the same state for { $first } to { $last }, so one reading may be billed twice. Retract the one with the mistyped serial number, or stand by both with confirm-reading.
held-shared-peak = An overrun rests on the reading for { $first } to { $last }, within which the customer or the payer changed. Import a reading for each side of the change in one file or, if the peak was the later one's, stand by it with confirm-reading.
held-no-final-reading = The contract ends on { $day }, and no reading reaches that day. Enter the final reading or, if there will be none, stand by the month with confirm-reading.
missing-held-month = The statement for { $month } is held; `bill` says how to release it.
report-held = The operator is checking the readings of this month.
warn-held = { $point }: its statement is held.
