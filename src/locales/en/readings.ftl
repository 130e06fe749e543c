### Readings from a dial, and readings far above MRK.

reading-no-period = give month, or else both from and until
reading-no-energy = kwh is missing; give it, or the meter's state_until
reading-no-end-state = { $name } is missing beside the other states
reading-multiplier-alone = a multiplier needs the meter's states, since nobody can tell whether it has been applied to kwh; give the states, or the real kWh alone

refused-which-meter = Several meters have a reading for that period: { $name }. Name the one that it replaces.
refused-no-state-before = The meter's state before is not known: give { $name }, or check its serial number. After an estimate, give the state that the estimate implies, or its energy is billed twice.
refused-state-fell = The state fell from { $before } to { $state }. Check the state that you typed; if the one before was too high, mend that reading, and if the dial has really rolled over, give its digits.
refused-state-too-long = The state { $state } does not fit on the dial, whose number of digits is { $digits }.
refused-states-disagree = { $name } is { $kwh } kWh, but the states and the multiplier give { $due } kWh.
refused-no-reading = Point { $point } has no reading for { $month }.

load-peak = The peak
load-mean = The mean power
missing-states = The states for { $first } to { $last } no longer give an energy, since an earlier reading has changed.
    .customers = yes
missing-implausible = { $what } for { $first } to { $last } is { $kw } kW, more than five times the MRK of { $mrk } kW. Mend the reading, or stand by it with confirm-reading.
reading-above-mrk = { $what } for { $first } to { $last } is { $kw } kW, more than twice the MRK of { $mrk } kW.
reading-confirmed = { $name } stood by the reading: { $reason }

log-point-reading-recorded-meter = Reading of meter { $meter } for { $first } to { $last }: { $kwh } kWh.
log-point-reading-recorded-peak-meter = Reading of meter { $meter } for { $first } to { $last }: { $kwh } kWh, peak { $max_kw } kW.
log-point-reading-restated = After event { $cause }, the reading for { $first } to { $last } gives { $kwh } kWh.
log-point-reading-restated-unclear = After event { $cause }, the reading for { $first } to { $last } gives no energy.
log-point-reading-confirmed = Reading for { $month } confirmed: { $reason }

warn-above-mrk = { $point }: { reading-above-mrk }
warn-restated = { $point }, { $first } to { $last }: this reading rests on the one that has changed, and now gives { $kwh } kWh.
warn-now-unclear = { $point }, { $first } to { $last }: this reading rests on the one that has changed, and cannot be billed until it is mended.
warn-further-meter = { $point }, { $first } to { $last }: meter { $meter } is new here, and its energy is added to that of { $name }.
warn-roll-over = { $point }, { $first } to { $last }: the state fell from { $before } to { $state }, which is taken as one roll-over of the dial.
warn-multiplier = { $point }, { $first } to { $last }: the multiplier is { $multiplier }, and was { $before } in the reading before.

agenda-unclear-states = The states for { $first } to { $last } give no energy: mend that reading, or the one before.

dial-of-meter = Meter { $meter }, { $first } to { $last }
dial-of-point = Reading for { $first } to { $last }
dial-states = states { $before } to { $state }, multiplier { $multiplier }, { $kwh } kWh
dial-energy = { $kwh } kWh
dial-estimated = estimated
