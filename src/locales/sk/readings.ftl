### Readings from a dial, and readings far above MRK.

reading-no-period = zadajte mesiac (month), alebo začiatok aj koniec obdobia (from, until)
reading-no-energy = chýba spotreba (kwh); zadajte ju, alebo konečný stav elektromera (state_until)
reading-no-end-state = popri ostatných stavoch chýba konečný stav ({ $name })
reading-multiplier-alone = násobiteľ (multiplier) patrí k stavom elektromera, inak nemožno zistiť, či už je v spotrebe započítaný; zadajte stavy, alebo len skutočnú spotrebu

refused-which-meter = Za toto obdobie majú odpočet viaceré elektromery: { $name }. Uveďte ten, ktorého odpočet sa nahrádza.
refused-no-state-before = Predchádzajúci stav elektromera nie je známy: zadajte počiatočný stav ({ $name }), alebo skontrolujte číslo elektromera. Po odhade zadajte stav, ktorý z odhadu vyplýva, inak sa jeho energia vyúčtuje dvakrát.
refused-state-fell = Stav klesol z { $before } na { $state }. Skontrolujte zadaný stav; ak bol predchádzajúci privysoký, opravte ten odpočet, a ak číselník naozaj pretiekol, zadajte počet číslic (digits).
refused-state-too-long = Stav { $state } sa nezmestí na číselník, ktorého počet číslic je { $digits }.
refused-states-disagree = Spotreba ({ $name }) je { $kwh } kWh, ale stavy a násobiteľ dávajú { $due } kWh.
refused-no-reading = Odberné miesto { $point } nemá odpočet za { $month }.

load-peak = Nameraný výkon
load-mean = Priemerný výkon
missing-states = Zo stavov za obdobie { $first } až { $last } sa už nedá určiť spotreba, lebo sa zmenil skorší odpočet.
missing-implausible = { $what } za obdobie { $first } až { $last } je { $kw } kW, teda viac než päťnásobok MRK { $mrk } kW. Opravte odpočet, alebo ho potvrďte príkazom confirm-reading.
reading-above-mrk = { $what } za obdobie { $first } až { $last } je { $kw } kW, teda viac než dvojnásobok MRK { $mrk } kW.
reading-confirmed = Odpočet je potvrdený ({ $name }): { $reason }

log-point-reading-recorded-meter = Odpočet elektromera { $meter } za { $first } až { $last }: { $kwh } kWh.
log-point-reading-recorded-peak-meter = Odpočet elektromera { $meter } za { $first } až { $last }: { $kwh } kWh, nameraný výkon { $max_kw } kW.
log-point-reading-restated = Po udalosti { $cause } dáva odpočet za { $first } až { $last } spotrebu { $kwh } kWh.
log-point-reading-restated-unclear = Po udalosti { $cause } sa z odpočtu za { $first } až { $last } nedá určiť spotreba.
log-point-reading-confirmed = Odpočet za { $month } potvrdený: { $reason }

warn-above-mrk = { $point }: { reading-above-mrk }
warn-restated = { $point }, { $first } až { $last }: tento odpočet nadväzuje na zmenený a teraz dáva { $kwh } kWh.
warn-now-unclear = { $point }, { $first } až { $last }: tento odpočet nadväzuje na zmenený a do opravy sa nedá vyúčtovať.
warn-further-meter = { $point }, { $first } až { $last }: elektromer { $meter } je tu nový a jeho spotreba sa pripočíta k spotrebe elektromera { $name }.
warn-roll-over = { $point }, { $first } až { $last }: stav klesol z { $before } na { $state }, čo sa berie ako jedno pretečenie číselníka.
warn-multiplier = { $point }, { $first } až { $last }: násobiteľ je { $multiplier }, v predchádzajúcom odpočte bol { $before }.

agenda-unclear-states = Zo stavov za obdobie { $first } až { $last } sa nedá určiť spotreba: opravte tento alebo predchádzajúci odpočet.

dial-of-meter = Elektromer { $meter }, { $first } až { $last }
dial-of-point = Odpočet za { $first } až { $last }
dial-states = stavy { $before } až { $state }, násobiteľ { $multiplier }, { $kwh } kWh
dial-energy = { $kwh } kWh
dial-estimated = odhad
