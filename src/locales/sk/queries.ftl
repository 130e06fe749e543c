### Queries about points, customers, invoices and events.

query-no-party = odberateľ ani dodávateľ { $name } v danom okamihu v evidencii nie je; zadajte meno tak, ako je v zmluve
query-no-invoice = faktúra { $number } v danom okamihu v evidencii nie je
query-no-voltage = { $given } nie je napäťová úroveň; zadajte VVN, VN alebo NN
query-no-kind = { $given } nie je druh udalosti; zadajte jej označenie, napríklad contract.rk-agreed
query-dated-back = počet dní, o ktoré bola udalosť datovaná spätne, musí byť aspoň 0
query-more-points = Môže ich byť viac. Pokračujte s --after { $point }.
label-found_points = Odberné miesta
label-voltage = Úroveň
label-metering = Meranie
label-term_ends = Ďalšie obdobie od

help-command-points = Zobrazí odberné miesta podľa názvu, s ich odberateľom, RK a sadzbou.
help-option-points-search = Len tie, ktoré majú v názve tento text.
help-option-points-customer = Len tie, ktoré má v ten deň tento odberateľ.
help-option-points-supplier = Len tie, ktoré majú v ten deň tohto dodávateľa.
help-option-points-voltage = Len na tejto napäťovej úrovni: VVN, VN alebo NN.
help-option-points-after = Názov posledného odberného miesta, ktoré už máte.
help-option-points-limit = Najviac toľko odberných miest; inak všetky.
help-option-invoices-month = Len s dňom dodania v tomto mesiaci.
help-option-invoices-buyer = Len vystavené tomuto odberateľovi alebo dodávateľovi.
help-option-invoices-point = Len tie, ktoré zahŕňajú toto odberné miesto.
help-option-events-point = Len udalosti tohto odberného miesta.
help-option-events-kind = Len tohto druhu, napríklad contract.rk-agreed. Možno zadať viackrát.
help-option-events-entered-by = Len tie, ktoré zadala táto osoba.
help-option-events-dated-back = Len tie, ktorých deň doručenia je aspoň o toľko dní pred ich zápisom.
