# Čo príkazový riadok oznámi po dokončení.

done-wrote = Súbor { $file } je zapísaný.
done-exported = Záloha { $file } obsahuje { n-events }, po odtlačok { $hash }
done-restored = Obnovená databáza obsahuje { n-events }, po odtlačok { $hash }
done-rebuilt = Katalóg je zostavený nanovo a obsahuje { n-events }.
done-rulebook-started = Súbor { $file } je zapísaný. Vyplňte ho a potom spustite: kapacita rulebook check { $file }

## Počas práce.

progress-line = { $what }: { $count }
progress-commands = príkazy
progress-events = udalosti
progress-points = odberné miesta
progress-statements = vyúčtovania
progress-quarter-hours = štvrťhodiny

## `verify`

verify-ok = V poriadku: { n-events }, { n-documents }.
verify-fault = CHYBA: { $fault }
verify-headings = Pozícia, Odtlačok, Doklady, Chyba
verify-note = Poznámka: { $note }
verify-head = Koniec denníka: pozícia { $position }, odtlačok { $hash }
verify-not-reproduced = Vychádza inak: { $document }.
verify-some-not-reproduced =
    { COUNT($count) ->
        [one] 1 doklad vychádza
        [few] { $count } doklady vychádzajú
       *[other] { $count } dokladov vychádza
    } inak. { $advice }
verify-older-document = doklad č. { $number } odberného miesta { $point } bol vystavený na { $total } podľa verzie výpočtu { $revision }; podľa verzie { $current } vychádza { $now }
verify-gives-no-statement = mesiac bez vyúčtovania
verify-gives-other-lines = { $total }, ale v iných položkách
verify-advice = Novšia verzia programu výpočet opravila. Rozdiely vo vyúčtovaniach a opravách vystaví prvá uzávierka po aktualizácii; faktúry zostávajú tak, ako boli odoslané. Pravosť týchto dokladov potvrdí len odtlačok, ktorý ste si poznačili skôr.

## `rulebook`

check-ok = V poriadku: { $number }, { $title }, platí od { $first } do { $last }.
check-no-capacity-price = v levels.{ $voltage } chýba cena za rezervovanú kapacitu (capacity)
check-no-energy-price = v levels.{ $voltage } chýba cena za distribúciu (energy)
check-no-losses-price = v levels.{ $voltage } chýba cena za straty (losses)
check-nothing-above-nn = pre VVN ani VN nie sú uvedené žiadne ceny
check-nothing-on-nn = pre NN nie sú uvedené žiadne ceny
check-no-overruns = chýba { $section }: mesiac s prekročením zostane neúplný
check-no-reactive = bez [power_factor] a [reactive_supply] sa jalová energia nefakturuje
check-reduced-vat = vat.percent je 19, čo je sadzba pre samotnú elektrinu; základná sadzba je 23
check-no-trial = chýba [trial]: skúšobná prevádzka bude zamietnutá
value-applies = uplatňuje sa

## `demo`

demo-foundry = Zlieváreň na VN podľa 0101/2017/E: 12 → 3 → 1, skúšobná prevádzka a nižšia MRK
demo-lift = Lyžiarsky vlek na NN podľa 0234/2014/E: rok s tarifou Adapt bez splnenia podmienok
demo-closing = Údaje sú vymyslené. Každú položku vysvetľuje { $report }
