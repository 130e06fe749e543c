### The audit of another system's bills.

## Headings

label-audit = Kontrola fakturácie
label-causes = Príčina
label-overbilled = Fakturované navyše €
label-underbilled = Nedofakturované €
label-by_cause = Podľa príčiny
label-by_customer = Podľa odberateľa
label-unchecked = Neporovnané
label-all_together = Spolu
label-no_contract = bez zmluvy
label-whole_month = celý mesiac
label-audit_basis = Podklady kontroly
label-audited_file = Súbor
label-file_hash = SHA-256 súboru
label-log_position = Pozícia v denníku
label-log_hash = Odtlačok denníka
label-result = Výsledok
label-warning = Upozornenie

cause-not-billed = nefakturované
cause-not-due = fakturované bez nároku
cause-rounding = zaokrúhlenie
cause-other-rk = iná RK
cause-other-price = iná cena
cause-replaced-reading = nahradený odpočet
cause-other-interpretation = iný výklad
cause-unexplained = príčina sa nenašla

## The result

audit-compared =
    Pre súbor { $file } sa za obdobie { $first } až { $last } { COUNT($count) ->
        [one] porovnala 1 suma.
        [few] porovnali { $count } sumy.
       *[other] porovnalo { $count } súm.
    }
audit-differing =
    { COUNT($count) ->
        [one] Líši sa 1 suma:
        [few] Líšia sa { $count } sumy:
       *[other] Líši sa { $count } súm:
    } navyše sa fakturovalo { $over } € a nedofakturovalo sa { $under } €.
audit-none-differs = Žiadna sa nelíši.
audit-some-unchecked = Odberné miesta a mesiace, ktoré nebolo možné porovnať, sú uvedené osobitne; ich počet je { $count }.
audit-line = fakturované { $billed } €, správne { $due } €, rozdiel { $difference } €
audit-no-cause = Príčina sa nenašla.
audit-cut = Uvedené sú najväčšie rozdiely. Súčty zahŕňajú aj ostatné, ktorých počet je { $count }; všetky uvádza JSON a XLSX.
audit-method = Každá suma zo súboru sa porovnala so sumou, ktorá sa mala fakturovať podľa údajov známych k nižšie uvedenej pozícii, vrátane uzavretých ročných vyhodnotení. Rozdiel je fakturovaná suma mínus správna suma, bez DPH. Okrem zaokrúhlenia sa príčina uvádza len vtedy, ak daná zmena údajov dáva fakturovanú sumu na cent. Ukazuje to, čím sa suma dá vysvetliť, ale nedokazuje, ako iný systém postupoval.
audit-demo = Kontrolujú sa faktúry, ktoré zlievarni vystavil starý systém.
audit-demo-example = Za { $month } sa v položke { $what } fakturovalo o { $amount } € viac.
audit-demo-report = Správa z kontroly je v súbore { $file }.

## Causes. A type of 0 is one that is not named.

audit-not-billed = Suma sa mala fakturovať, ale fakturovaná nebola.
audit-line-left-out = V celkovej sume chýba práve táto položka: { $what }, { $amount } €.
audit-not-due = Suma bola fakturovaná, hoci sa fakturovať nemala.
audit-no-contract = Suma bola fakturovaná, hoci odberné miesto nemalo v tomto mesiaci zmluvu.
audit-other-customer = Suma bola fakturovaná odberateľovi { $customer }, hoci zmluvu mal v tomto mesiaci iný odberateľ ({ $name }).
audit-rounding =
    { COUNT($count) ->
        [one] Suma sa líši o jeden cent.
       *[other] Suma sa líši najviac o cent na každý z { $count } riadkov.
    }
audit-billed-with =
    Fakturovala sa { COUNT($type) ->
        [0] RK
       *[other] { stem-of-type }á RK
    } { $rk } { $unit }
audit-real-rk =
    { COUNT($old) ->
        [0] RK
       *[other] { stem-of-old }á RK
    } { $actual } { $unit }
audit-rk-earlier = { audit-billed-with }, hoci od { $day } platila { audit-real-rk }.
audit-rk-later = { audit-billed-with }, ktorá platí až od { $day }; platila { audit-real-rk }.
audit-rk-asked = { audit-billed-with } podľa žiadosti s účinnosťou od { $day } ({ $fate }); platila { audit-real-rk }.
audit-rk-not-by-peak = { audit-billed-with }, hoci tento mesiac sa fakturuje podľa nameraného výkonu, z ktorého vychádza { audit-real-rk }.
audit-rk-of-month = { audit-billed-with }, ktorá patrí k mesiacu { $month }; platila { audit-real-rk }.
audit-refused = zamietnuté
audit-replaced = nahradené
audit-retracted = stornované
audit-lapsed = zaniknuté so zmluvou
audit-adjusted = v tejto výške nikdy neplatilo
audit-restated = zmenené opravou stavu
audit-price-of-type = Fakturovala sa tarifa za { stem-of-type }ú RK namiesto tarify za { stem-of-old }ú RK.
audit-price-of-rate = Fakturovali sa ceny sadzby { $rate } namiesto cien pre { $name }.
audit-price-of-rate-throughout = Ceny sadzby { $rate } sa fakturovali aj za dni, keď ešte neplatila.
audit-price-of-level = Fakturovali sa všeobecné ceny pre { $name } namiesto cien sadzby { $rate }.
audit-price-not-of-station = Fakturovali sa bežné ceny namiesto cien pre nabíjaciu stanicu.
audit-price-not-of-adapt = Fakturovali sa bežné ceny pre { $rate } namiesto cien tarify Adapt.
audit-price-of-rulebook = Fakturovali sa ceny podľa { $rulebook } namiesto cien podľa { $name }.
audit-price-of-rulebook-throughout = Ceny podľa { $rulebook } sa fakturovali aj za dni, keď ešte neplatili.
audit-price-of-adoption = Fakturovali sa ceny podľa inej verzie { $rulebook }, prijatej udalosťou #{ $position }.
audit-reading = Fakturovalo sa podľa odpočtu { $kwh } kWh za obdobie { $first } až { $last }, ktorý už neplatí ({ $fate } { $day } udalosťou #{ $position }).
audit-reading-with-peak = Fakturovalo sa podľa odpočtu { $kwh } kWh a { $kw } kW za obdobie { $first } až { $last }, ktorý už neplatí ({ $fate } { $day } udalosťou #{ $position }).
audit-interpretation = Fakturovalo sa, akoby výklad { $name } mal hodnotu { $new }; v predpise má hodnotu { $old }.
audit-without-losses_at_ceiling = Fakturovalo sa bez strát transformátora; výklad losses_at_ceiling ich pripočítava v plnej výške.
audit-without-nn_by_the_day = Fakturovalo sa podľa dní daného mesiaca; výklad nn_by_the_day počíta s dňami roka.
audit-without-trial_at_peak = Fakturoval sa 1,1-násobok nameraného výkonu; výklad trial_at_peak berie výkon sám.
audit-without-reactive_supply_scope = Fakturovalo sa, akoby za jalovú dodávku platilo každé miesto; výklad reactive_supply_scope toto miesto vyníma.
audit-without-off_season_repriced = Fakturovalo sa, akoby sa pri nesplnenom vyhodnotení oceňovala znova aj sezóna; výklad off_season_repriced ju ponecháva.
audit-test-included = Správna suma zahŕňa { $amount } € z ročného vyhodnotenia.
audit-test-left-out = Vo fakturovanej sume chýba ročné vyhodnotenie, ktoré ju mení o { $amount } €.
audit-twice = Je to presne dvojnásobok správnej sumy. V súbore môže byť niektorý riadok dvakrát.
audit-with-vat = Je to presne správna suma s { $percent } % DPH. Sumy v súbore majú byť bez nej.

## What was not compared, and warnings

audit-point-unknown = Toto odberné miesto v databáze nie je.
audit-months-without-rows = Za obdobie { $name } nemá súbor žiadny riadok, takže všetko, čo sa zaň malo platiť, sa počíta ako nefakturované. Skontrolujte roky a prípadné opravy starších mesiacov.
audit-not-known-yet = Kontrola vychádza z pozície { $position } a miesta mohli byť zapísané neskôr. Čas sa riadi tým, kedy boli udalosti zapísané, nie ich dátumami, a nasledujúca udalosť bola zapísaná { $time }.
audit-tests-left-out = Počet súm, v ktorých chýba uzavreté ročné vyhodnotenie: { $count }. Doplňte riadky jeho opravy alebo zadajte --known-at spred vyhodnotenia.
audit-point-alike = Toto odberné miesto v databáze nie je, ale je v nej { $name }, ktoré sa líši len veľkosťou písmen.
audit-points-lacking =
    { COUNT($count) ->
        [one] 1 odberné miesto z databázy v súbore nie je, preto sa nekontrolovalo.
        [few] { $count } odberné miesta z databázy v súbore nie sú, preto sa nekontrolovali.
       *[other] { $count } odberných miest z databázy v súbore nie je, preto sa nekontrolovali.
    }
audit-customer-unknown = Odberateľ { $customer } nemal na odbernom mieste { $point } nikdy zmluvu. Ak je to len inak zapísané meno, opravte ho alebo vynechajte stĺpec odberateľov.
audit-customers-merged = Odberné miesto { $point } malo v mesiaci { $month } viac odberateľov a niektoré riadky neuvádzajú žiadneho, preto sa porovnali spoločne.
audit-test-blocked = Ročnému vyhodnoteniu miesta { $point } za rok { $year } chýba odpočet alebo cena, preto ho správne sumy nezahŕňajú.
audit-search-failed = Hľadanie príčin na odbernom mieste { $point } zlyhalo, preto majú jeho rozdiely len tie najjednoduchšie: { $reason }
audit-more-warnings = Ďalšie upozornenia k jednotlivým miestam sa nezobrazujú; ich počet je { $count }.
audit-unchecked-not-in-csv = Niektoré odberné miesta alebo mesiace nebolo možné porovnať; ich počet je { $count }. Uvádza ich každý formát okrem CSV.
audit-sheet-of-sums = { $file } obsahuje len súčty iných hárkov, preto sa nenačítal.
audit-vat-rows =
    { $file }: { COUNT($count) ->
        [one] 1 riadok je DPH, preto sa vynechal (riadok { $name }).
        [few] { $count } riadky sú DPH, preto sa vynechali (riadky { $name }).
       *[other] { $count } riadkov je DPH, preto sa vynechali (riadky { $name }).
    }
audit-empty-amounts =
    { $file }: { COUNT($count) ->
        [one] 1 riadok nemá sumu a berie sa ako nefakturovaný (riadok { $name }).
        [few] { $count } riadky nemajú sumu a berú sa ako nefakturované (riadky { $name }).
       *[other] { $count } riadkov nemá sumu a berú sa ako nefakturované (riadky { $name }).
    }
audit-amounts-rounded =
    { $file }: { COUNT($count) ->
        [one] 1 suma má viac ako dve desatinné miesta a zaokrúhlila sa na centy (riadok { $name }).
        [few] { $count } sumy majú viac ako dve desatinné miesta a zaokrúhlili sa na centy (riadky { $name }).
       *[other] { $count } súm má viac ako dve desatinné miesta a zaokrúhlili sa na centy (riadky { $name }).
    }

## Errors in the file

audit-column-point = „Odberné miesto“
audit-column-month = „Mesiac“
audit-column-year = „Rok“
audit-column-from = „Od“
audit-column-until = „Do“
audit-column-customer = „Odberateľ“
audit-column-kind = „Položka“
audit-column-amount = „Suma“
audit-not-a-table = fakturované sumy musia byť v tabuľke, vo formáte CSV alebo v zošite
audit-no-header = hlavička sa nenašla; tabuľka musí mať stĺpce „Odberné miesto“, „Mesiac“ a „Suma“ a môže mať stĺpce „Položka“ a „Odberateľ“
audit-column-lacking = v hlavičke chýba stĺpec pre: { $name }; každý určte voľbou --column ÚLOHA=NADPIS
audit-no-rows = tabuľka neobsahuje žiadne fakturované sumy
audit-too-many-months = mesiace siahajú od { $first } do { $last }, ale ich počet môže byť najviac { $most }; skontrolujte roky
audit-title-with-vat = { $text } hovorí, že sumy sú s DPH; uveďte ich bez nej v stĺpci „Suma bez DPH“
audit-amount-may-have-vat = súčet vedľa stĺpca DPH ju môže zahŕňať; ak ju nezahŕňa, nazvite stĺpec „Suma bez DPH“
audit-amount-may-be-a-price = vedľa množstva to môže byť jednotková cena; stĺpec fakturovaných súm nazvite „Suma“
audit-several-months = { $text } nie je v jednom mesiaci; uveďte sumu pri mesiaci, v ktorom sa fakturuje
audit-taken-back = { $text } zrejme sumu ruší, ale suma je kladná; zapíšte ju ako zápornú, riadok vymažte alebo začnite nadpis tohto stĺpca slovom „Poznámka“
audit-under-credits = riadky pod nadpisom { $text } zrejme sumy rušia, ale všetky sú kladné; zapíšte ich ako záporné alebo nadpis zmeňte
audit-kinds-mixed = { $point } má za { $month } sumy s položkou aj bez nej a suma bez položky môže byť súčet alebo ďalší riadok; doplňte všade položku alebo tam napíšte „Spolu“
audit-not-a-kind = { $text } nie je druh položky ani názov odvodu či dohodnutej platby týchto miest; jej druh uveďte v stĺpci „Druh položky“ alebo voľbou --kind NÁZOV=DRUH
audit-column-item = položka
