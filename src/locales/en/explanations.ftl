### How a line came about, and what a statement lacks.

rk-agreed = RK is { $rk } { $unit }, agreed as { $type }-month.
    .customers = yes
rk-cut = RK is { $rk } { $unit }, { $type }-month, cut to MRK.
    .customers = yes
rk-lifted = RK is { $rk } { $unit }, { $type }-month, lifted to the minimum.
    .customers = yes
rk-lapsed = Adapt lapsed to a monthly RK of { $rk } { $unit }.
    .customers = yes
rk-imposed = The operator's call went unanswered, so a monthly RK of { $rk } { $unit } applies.
    .customers = yes
rk-breaker = RK equals the breaker, { $phases }×{ $rk } A.
    .customers = yes
rk-none = No RK is agreed.
    .customers = yes
rk-adapt = Under Adapt the peak is billed: { $rk } { $unit }.
rk-trial = In trial operation RK is the peak × { $factor }: { $rk } { $unit }.
rk-ratchet = It may not fall below the month before: { $rk } { $unit }.
rk-bounded = It stays between the minimum RK and MRK: { $rk } { $unit }.
    .customers = yes
rk-traction = RK is the group's summed peak of { $kw } kW, and at least { $percent } % of its MRK, { $floor } kW.
rk-repriced = Priced again with a monthly RK of { $rk } { $unit }: the highest peak of { $kw } kW, and at least { $percent } % of MRK, { $least } { $unit }.
rk-capped = It stops at that month's MRK: { $rk } { $unit }.
    .customers = yes
rk-traction-ineligible = It was put into a traction group without right, so until it agrees an RK it pays for { $percent } % of MRK: { $rk } { $unit }.
    .customers = yes

peak-kw = The peak was { $kw } kW.
peak-amperes-3 = The peak was { $kw } kW ÷ (√3 × 0.4 × 0.95) = { $amperes } A.
peak-amperes-1 = The peak was { $kw } kW ÷ (0.23 × 0.95) = { $amperes } A.
peak-at = The highest quarter-hour began on { $day } at { $time }.
peak-estimated = That peak is an estimate, and was not measured.
    .customers = yes
peak-blocked = RK is judged while the heating is blocked ({ $clause }).
    .customers = yes

price-type = { $type }-month RK costs { $price } €/{ $unit }.
    .customers = yes
price-from = The price is that of { $clause }.
    .customers = yes

amperes-of-1 = The price is for one phase, so 3 × { $amperes } A count as { $quantity } A.
    .customers = yes
amperes-of-3 = The price is for three phases, so { $amperes } A on one count as { $quantity } A.
    .customers = yes
amperes-as-kw = The price is for a kW, and { $phases }×{ $amperes } A is { $kw } kW.
    .customers = yes

band-within = { $phases }×{ $amperes } A lies in the band up to { $phases }×{ $top } A.
    .customers = yes
band-above = { $phases }×{ $amperes } A is above { $phases }×{ $top } A, so each started ampere is paid.
    .customers = yes

share-days = { $days } of the month's { $of } days.
    .customers = yes
share-month = { $days } of the month's { $of } days ({ $clause }).
    .customers = yes
share-year =
    { COUNT($days) ->
        [one] 1 day,
       *[other] { $days } days, each
    } at 1/{ $of } of twelve months ({ $clause }).
    .customers = yes
share-reading = { $days } of the reading's { $of } days.
    .customers = yes

backup-share = A backup feeder pays { $percent } % of the price.
    .customers = yes
backup-agreed = A backup feeder pays its agreed price.
    .customers = yes

producer-own = The producer's RK is { $percent } % of { $kw } kW, { $rk } kW, and the offtake's is { $offtake } kW. Only the higher is paid.
    .customers = yes
producer-third-party = Others' generation downstream pays in addition: { $percent } % of { $kw } kW is { $rk } kW.
    .customers = yes
producer-regional = At a point that also draws, it has the regional operator's price ({ $clause }).
    .customers = yes

unmetered = Each started 10 W of { $watts } W is paid.
    .customers = yes
transformer = The agreed RK of { $rk } kW, in MW, ÷ 0.95.
    .customers = yes
secondary-metering = Metered behind the transformer, so { $percent } % is added to { $kwh } kWh ({ $clause }).

over-rk-overrun = The peak of { $peak } { $unit } is above the RK of { $limit } { $unit }.
over-mrk-overrun = The peak of { $peak } { $unit } is above the MRK of { $limit } { $unit }.
over-delivery = Delivery of { $peak } { $unit } is above the producer's MRK of { $limit } { $unit }.
over-multiple = Each { $unit } over costs { $times } × { $price } €.
    .customers = yes
over-lump-sum = It costs { $times } × the month's capacity payment of { $payment } €, once.
    .customers = yes
over-unpriced = The decision has no price for it.
    .customers = yes
over-as-capacity = The excess is billed as capacity, at the price of monthly RK.
    .customers = yes
over-higher-limits = RK or MRK changed within the reading for { $first } to { $last }. Its peak is compared with the higher limits; a reading for each side of the change, or quarter-hours, would be judged exactly.
    .customers = yes
over-lower-limits = RK or MRK changed within the reading for { $first } to { $last }. Its peak is compared with the lower limits; a reading for each side of the change, or quarter-hours, would be judged exactly.
    .customers = yes
over-estimated = An overrun rests on an estimated peak.
    .customers = yes
over-room = The producer's RK of { $rk } kW is added to the RK for offtake.
    .customers = yes

no-load = An uncompensated transformer adds { $kvarh } kvarh × { $hours } ({ $clause }).
    .customers = yes
tangent = tg φ is { $kvarh } kvarh ÷ { $kwh } kWh = { $tangent }, for which the table gives { $percent } %.

base-peak = Its base is the peak at the price of RK, { $capacity } €, plus { $kwh } kWh × { $price } €.
base-payment = Its base is the capacity payment, { $capacity } €, plus { $kwh } kWh × { $price } €.

test-under = The yearly test under { $clause }.
test-adapt =
    { COUNT($months) ->
        [one] The best month holds
       *[other] The best { $months } months hold
    } { $part } of { $whole } kWh, { $share } %; { $needed } % is needed.
test-season =
    { COUNT($months) ->
        [one] The declared month holds
       *[other] The { $months } declared months hold
    } { $part } of { $whole } kWh, { $share } %; { $needed } % is needed.
test-ev-charging = RK was used at { $kwh } kWh ÷ ({ $rk } kW × { $hours } h) = { $use }; more than { $needed } is needed.
test-not-issued = The difference of { $total } € is in favour of { $customer }, and is not issued.
test-ev-charging-at-most = RK was used at { $kwh } kWh ÷ ({ $rk } kW × { $hours } h) = { $use }; at most { $needed } is allowed.

days-not-billed = No rulebook covers { $first } to { $last }, so that share of the reading is not billed.
    .customers = yes
relieved = Not charged: { $what } ({ $clause }).
    .customers = yes
technological-use = Technological use pays nothing for RK ({ $clause }).
    .customers = yes
traction-member = Its RK is billed with the traction group { $point }.
short-connection-overdue = A short connection had to end by { $day } ({ $clause }).
    .customers = yes
no-low-band = The reading has no low band, so all its energy is billed in the high band.
    .customers = yes
no-load-share = That is for one month, and the reading covers { $share } of one.
    .customers = yes
gaps-accepted = Quarter-hours are missing; { $name } accepted that: { $id }

missing-reading = No reading for { $first } to { $last }.
    .customers = yes
missing-month = No whole reading of its own for { $month }.
    .customers = yes
missing-peak = No peak for { $month }.
    .customers = yes
missing-adapt-peaks = The RK after Adapt rests on peaks that are not all known.
    .customers = yes
missing-intervals = Quarter-hours are missing on { n-days }, first on { $day }.
    .customers = yes
missing-rulebook = No rulebook covers { $first } to { $last }.
    .customers = yes
missing-price = { $rulebook } has no price on { $level } for: { $what }.
    .customers = yes
missing-rate = { $rulebook } has no rate { $rate }.
    .customers = yes
missing-fact = { $name } is needed, and is not known.
    .customers = yes
missing-backup-price = The backup feeder's agreed price is not known: give backup_price_eur_kw ({ $clause }).
    .customers = yes
missing-transformer = The table in { $clause } has no column for this transformer_kv and transformer_core.
    .customers = yes
missing-reading-at-change = No reading was taken when the price or the customer changed.
    .customers = yes

levy-own-price = The point has a price of its own.
    .customers = yes
levy-band = A yearly consumption of { $kwh } kWh lies in band { $number }.
sample-heading = Sample bills for one whole month. Compare them with your own arithmetic.
sample-above-nn = { $name }: MRK { $mrk } kW, { $type }-month RK { $rk } kW, peak { $kw } kW, { $kwh } kWh
sample-on-nn = NN { $name }: breaker { $breaker } A, peak { $kw } kW, { $kwh } kWh
sample-unmetered = NN { $name }: an unmetered load of { $watts } W
sample-total = total: { $total } €
sample-agreed-on-nn = NN { $name }: breaker { $breaker } A, agreed RK { $rk } A, peak { $kw } kW, { $kwh } kWh
correction-line = { $billed } € was billed and becomes { $becomes } €, a difference of { $amount } €.
correction-undone = what the test had added is taken back, a difference of { $amount } €.
idle-compensation = Idle compensation of { $kvar } kvar for { $hours } h takes { $kvarh } kvarh off ({ $clause }).
    .customers = yes
missing-ev-price = The point is a charging station, and { $rulebook } has no price of charging stations for: { $what }. It belongs under [ev_charging.prices].
