### Pochybnosti: prečo je príkaz odmietnutý alebo vyúčtovanie zadržané, kým ho niekto neopraví alebo nepotvrdí.

stand-by-reading = alebo ho potvrďte príkazom confirm-reading.
held-above-peak = { $kwh } kWh od { $first } do { $last } je oveľa viac, než dovoľuje maximum { $kw } kW. Opravte v odpočte energiu alebo maximum, { stand-by-reading }
held-meter-unread = Elektromer, ktorý sa minule odčítal popri inom, teraz nemá odpočet: { $name }. Zadajte jeho odpočet, alebo ak bol demontovaný, potvrďte mesiac príkazom confirm-reading.
held-band-missing = Odpočet od { $first } do { $last } nemá nízke pásmo, hoci predchádzajúci ho mal. Zadajte ho znova s oboma pásmami, { stand-by-reading }
held-state-break = Odpočet od { $first } do { $last } sa začína stavom { $state }, no predchádzajúci sa skončil stavom { $before }. Opravte chybný odpočet, { stand-by-reading }
held-days-unread = Odpočet od { $first } do { $last } by vyúčtoval aj neodčítané dni iného odberateľa od { $day }. Zadajte odpočet za tie dni alebo tento znova s počiatočným stavom, { stand-by-reading }
held-roll-over = Stav od { $first } do { $last } klesol z { $before } na { $state }, čo je pri pretočení viac než polovica číselníka. Opravte odpočet, { stand-by-reading }
held-multiplier = Odpočet od { $first } do { $last } má násobiteľ { $multiplier }, kým predchádzajúci mal { $before }. Zadajte ho znova so správnym násobiteľom, { stand-by-reading }
held-twin-meter = Elektromery { $meter } a { $name } sa od { $first } do { $last } začínajú rovnakým stavom, takže jeden odpočet sa môže vyúčtovať dvakrát. Odvolajte ten s preklepom v čísle, alebo oba potvrďte príkazom confirm-reading.
held-shared-peak = Prekročenie vychádza z odpočtu od { $first } do { $last }, počas ktorého sa zmenil odberateľ alebo platiteľ. Načítajte v jednom súbore odpočty pred zmenou a po nej, alebo ak maximum patrí neskoršiemu, potvrďte to príkazom confirm-reading.
held-no-final-reading = Zmluva sa končí { $day } a žiadny odpočet nesiaha po tento deň. Zadajte konečný odpočet, alebo ak žiadny nebude, potvrďte mesiac príkazom confirm-reading.
missing-held-month = Vyúčtovanie za { $month } je zadržané; príkaz `bill` povie, ako ho uvoľniť.
report-held = Prevádzkovateľ overuje odpočty za tento mesiac.
warn-held = { $point }: vyúčtovanie je zadržané.
