### Kontrola a uzávierka mesiaca, jednotlivé žiadosti a otázky na evidenciu.

## Kontrolný zoznam

checklist-title = Kontrola pred uzávierkou mesiaca { $month }
checklist-standing = Vyúčtovania za { $month }: spolu { $all }, už vystavené { $issued }, pripravené { $ready }, neúplné { $held }.
checklist-not-closed = Skoršie mesiace, ktoré nie sú uzavreté a táto uzávierka ich nevyúčtuje: { $name }.
checklist-statements = Vyúčtovania: { $count }.
checklist-statements-some-late = Vyúčtovania: { $count }, z toho { $late } za iné mesiace.
checklist-corrections = Opravné doklady: { $count }.
checklist-held-back = Zadržané za { $month }: { $count }.
checklist-more =
    { COUNT($count) ->
        [one] A ešte 1 ďalší riadok
        [few] A ešte { $count } ďalšie riadky
       *[other] A ešte { $count } ďalších riadkov
    }, spolu { $all }.
checklist-json-has-all = Všetky vypíše --format json.
checklist-estimated-reading = Spotreba { $kwh } kWh od { $first } do { $last } je určená odhadom.
checklist-estimated-meter = Spotreba { $kwh } kWh na elektromere { $name } od { $first } do { $last } je určená odhadom.
checklist-estimated-intervals =
    Od { $first } do { $last } { COUNT($count) ->
        [one] je 1 štvrťhodina určená
        [few] sú { $count } štvrťhodiny určené
       *[other] je { $count } štvrťhodín určených
    } odhadom.
checklist-unlike-last-year = { $kwh } kWh; podľa rovnakého mesiaca vlani sa čakalo { $usual } kWh.
checklist-unlike-recent-months = { $kwh } kWh; podľa posledných mesiacov sa čakalo { $usual } kWh.
checklist-point-failed = Odberné miesto { $point } sa nepodarilo spracovať: "{ $reason }"
progress-checked = skontrolované miesta

finding-incomplete = neúplné
finding-held-back = stále zadržané
finding-uncorrectable = nemožno opraviť
finding-estimated = odhad
finding-gaps-accepted = schválené výpadky
finding-high = vysoká
finding-low = nízka
finding-zero = nulová
finding-above-mrk = vysoko nad MRK

sum-net = Spolu bez DPH
sum-vat = DPH
sum-gross = Spolu s DPH

## Pred predčasnou uzávierkou

ask-month-not-over = Mesiac { $month } sa ešte neskončil.
ask-year-not-over = Rok { $year } sa ešte neskončil.

## Po žiadosti

done-request-accepted = Prijaté, na pozícii { $position }.
done-request-repeated = Už bolo zadané skôr, na pozícii { $position }; nič sa nezmenilo.
done-request-dry-run = Beh nanečisto: nič sa neuložilo.
done-issued = Vystavené doklady: { $count }.
done-would-issue = Doklady, ktoré by sa vystavili: { $count }.

## Chyby

error-not-confirmed = príkaz nebol potvrdený a nič sa neuložilo; otázku vynechá prepínač --yes
error-option-needs-value = prepínač { $option } potrebuje hodnotu
error-option-given-twice = údaj { $name } je zadaný dvakrát: { $first } a { $second }
error-older-calculation = posledný zápis v úložisku použil revíziu výpočtu { $latest }, kým táto Kapacita má revíziu { $ours }; aktualizujte Kapacitu
error-no-contract-in-month = odberné miesto { $point } nemá v mesiaci { $month } zmluvu
error-query-year = { $given } nie je rok
error-query-day = { $given } nie je dátum; zapíšte ho ako 2018-03-01
error-query-hash = { $given } nie je odtlačok (hash): ten má 64 číslic a písmen a až f
error-moments-reversed = prvý okamih je neskorší než druhý
error-months-unreadable = mesiace: { $given } nie je mesiac; zapíšte ho ako 2018-01. Obdobie sa píše 2018-01..2018-12
error-months-reversed = mesiace: obdobie { $given } sa končí skôr, než sa začína. Obdobie sa píše 2018-01..2018-12
error-months-too-many = mesiace: zadajte 1 až { $most } mesiacov
error-one-month = kontrola pred uzávierkou sa robí za jeden mesiac, napríklad 2018-01, nie za { $given }
error-nothing-to-report = správu nie je z čoho zostaviť: žiadne odberné miesto nemá zmluvu v čase platnosti cenového rozhodnutia
