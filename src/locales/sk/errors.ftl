### Chyby a to, čo ich sprevádza.

prefix-error = chyba:
prefix-warning = upozornenie:
prefix-note = poznámka:
usage-try-help = Pomocníka zobrazí '{ $command } -h'.
usage-aborted = Zrušené.
usage-wrong = príkaz je zadaný nesprávne: "{ $cause }"
error-stored-all-the-same = čo príkaz vykonal pred touto chybou, je uložené a platí; skôr než ho zadáte znova, pozrite si výsledok príkazom `history`, `documents` alebo `invoices`
# Slová, ktorými to hovoria chyby nižšie. Po uložení zápisu sa na tomto mieste skrátia.
error-nothing-stored = nič sa neuložilo

## Voľby a výstup.

option-no-store = zadajte databázu voľbou --db alebo v premennej KAPACITA_DB
option-out-of-range = { $value } je mimo povoleného rozsahu
option-choose-from = vyberte jednu z možností { $choices }
option-not-a-format = { $value } nie je známy formát
option-not-a-month = { $value } nie je mesiac; napíšte ho v tvare 2018-01
option-not-months = mesiace: { $cause }. Rozsah sa píše ako 1/2018..12/2018
option-not-a-moment = { $value } nie je pozícia ani čas, napríklad 5.3.2018 alebo 5.3.2018 14:30
option-no-position = pozícia { $position } neexistuje: denník sa končí pozíciou { $head }
option-wait = čakanie sa zadáva v sekundách ako číslo 0 alebo väčšie, nie { $value }
output-wrong-ending = { $file }: táto prípona tu neurčuje žiadny formát; použite .txt, .json, .csv alebo .xlsx. HTML vytvárajú príkazy `report`, `audit` a `plan`, súbory PDF zapíše do priečinka `invoices --format pdf`
output-unwritable = { $file }: nedá sa zapísať: { $cause }
output-perhaps-database = { $file } sa nedá zapísať, pretože ho nebolo možné preskúmať a môže to byť databáza ({ $cause }); výstup zapíšte inam
output-is-export = { $file } je záloha z príkazu `kapacita export`; výstup zapíšte inam
output-is-own-work = { $file } vyzerá ako história, predpis alebo šablóna; výstup zapíšte inam alebo tento súbor najprv zmažte
output-kept = súbory, ktoré už existujú s iným obsahom, sa nenahradili: { $count }. Prvý je { $file }. Môžu to byť odoslané faktúry alebo faktúry z inej databázy; zvoľte iný priečinok, preskočte ich voľbou --after alebo ich nahraďte voľbou --force
output-workbook-needs-file = pre zošit zadajte --output SÚBOR.xlsx
output-may-be-more = dokladov môže byť viac: pokračujte s voľbou --after { $number }
output-point-failed = odberné miesto { $point } sa nepodarilo spracovať: "{ $why }"

## Databáza.

store-absent = v { $store } nie je databáza programu Kapacita; založí ju príkaz `kapacita import`
store-in-memory = databáza v pamäti
store-path-or-url = databázu zadajte ako cestu k súboru alebo ako postgresql://používateľ@server/názov
store-unreadable-url = adresa databázy sa nedá prečítať; znaky @ a / v hesle píšte ako %40 a %2F
store-asynchronous = { $driver } je asynchrónny ovládač: vynechajte ho z adresy alebo zavolajte Ledger.join v AsyncSession.run_sync
store-unsupported = databáza { $name } nie je podporovaná: použite SQLite alebo PostgreSQL
store-no-such-driver = ovládač { $driver } nie je nainštalovaný: skontrolujte jeho názov alebo ho vynechajte z adresy
store-bad-option = adresu databázy nemožno použiť: skontrolujte jej ovládač a voľby za znakom ?
store-sqlite-slashes = adresa SQLite má tri lomky, napríklad sqlite:///kniha.db; stačí aj samotná cesta k súboru
store-needs-driver = PostgreSQL potrebuje ovládač: nainštalujte doplnok 'postgres'
store-bad-prefix = { $name }: predpona aj schéma smú obsahovať len malé písmená bez diakritiky, číslice a _
store-locked = do databázy { $store } práve zapisuje niekto iný; čakalo sa najviac { $seconds } s. Nič sa neuložilo: skúste to znova
store-locked-past-timeout = do databázy { $store } práve zapisuje niekto iný a časový limit spojenia uplynul. Nič sa neuložilo: skúste to znova
store-outdated = do databázy { $store } sa po začatí vašej transakcie zapisovalo a jej úroveň izolácie tento zápis skrýva. Nič sa neuložilo: transakciu zrušte a celú zopakujte
store-written-while-read = do databázy { $store } sa počas čítania zapisovalo: skúste to znova
store-not-yet-known = { $store }: stále prebieha zápis, ktorý sa mohol začať do { $time }, preto nie je isté, čo bolo vtedy známe. Skúste to po jeho skončení alebo zadajte pozíciu
store-replaced = databázu { $store } niekto počas príkazu nahradil alebo zmazal, prípadne sa proces rozvetvil; z príkazu sa do nej nič neuložilo. Spustite ho znova
store-log-changed = denník po pozíciu { $position } už nie je ten, ktorý sa čítal: databáza bola vymenená alebo transakcia zrušená
store-read-only = { $cause }; na zápis potrebujete právo meniť súbor aj jeho priečinok
store-lost-head = záznam o konci denníka chýba alebo je poškodený; obnovte databázu zo zálohy
store-newer-schema = databáza má schému verzie { $version }, no tento program číta najviac verziu { $known }; aktualizujte program Kapacita
store-inconsistent = { $store }: { $cause }; spustite `kapacita verify`
store-version-taken = v rade udalostí už je udalosť s týmto poradovým číslom
store-version-skipped = rad udalostí { $stream } vynecháva alebo opakuje poradové číslo { $version }
store-stream-ends-elsewhere = rad udalostí { $stream } sa nekončí číslom { $version }
store-head-moved = denník sa nekončí tam, kde ho tento zápis zanechal
store-gap = chýba niektorá z udalostí { $first } až { $last }; spustite `kapacita verify`
store-no-bookmark = { option-no-position }. Ak sa vaša transakcia nezačala pred touto udalosťou, databáza bola obnovená zo zálohy: svoje odvodené údaje zostavte nanovo
store-event-missing = udalosť { $position } chýba; spustite `kapacita verify`
store-event-newer = udalosť { $position } je typu { $topic }, ktorý zapísala novšia verzia programu Kapacita; na jej prečítanie program aktualizujte
store-event-unreadable = udalosť { $position } sa nedá prečítať; spustite `kapacita verify`
store-event-perhaps-newer = udalosť { $position } sa nedá prečítať; možno ju zapísala novšia verzia programu Kapacita, preto ho aktualizujte alebo spustite `kapacita verify`

## Výpočtové procesy.

workers-need-a-store = výpočtové procesy potrebujú databázu, ktorú si môžu otvoriť: súbor alebo PostgreSQL
error-in-parts-of-what = po častiach možno spustiť len close-month a settle-year
error-in-parts-joined = beh po častiach sa ukladá vo viacerých transakciách, preto nemôže byť v transakcii hostiteľa; použite Ledger.open
workers-need-dask = voľba --scheduler potrebuje Dask: nainštalujte doplnok 'dask'
workers-died = výpočtový proces zlyhal a nič sa neuložilo; spustite príkaz znova
error-stopped-in-parts = beh po častiach sa zastavil. Doteraz vystavené doklady platia ({ $count }) a opakované spustenie vystaví zvyšok. K jeho poslednej časti: { $cause }
error-interrupted-in-parts = beh po častiach bol prerušený. Doteraz vystavené doklady platia a opakované spustenie vystaví zvyšok
workers-unreachable = plánovač Dask nie je dostupný: "{ $cause }"
workers-none = klaster Dask nemal { $seconds } s žiadny výpočtový proces a nič sa neuložilo. Spustite výpočtový proces, predĺžte čakanie alebo vynechajte plánovač
workers-scheduler-lost = spojenie s plánovačom Dask sa prerušilo a nič sa neuložilo; spustite príkaz znova
workers-other-log = výpočtový proces vidí v { $store } iný denník než tento proces: databáza bola nahradená alebo má proces jej kópiu. Nič sa neuložilo

## Zálohy.

backup-not-a-plain-file = { $file } nie je bežný súbor; zadajte súbor, do ktorého sa má záloha zapísať
backup-over-other-file = { $file } už existuje a nie je to záloha; zadajte iný súbor alebo ho nahraďte voľbou --force
backup-over-other-log = { $file } je záloha iného denníka alebo kópie, ktorá sa od tohto odchýlila; zadajte iný súbor alebo ho nahraďte voľbou --force
backup-over-longer = { $file } je záloha po udalosť { $theirs }, no nová by sa končila udalosťou { $ours }; zadajte iný súbor alebo ho nahraďte voľbou --force
backup-nothing-exported = záloha sa nevytvorila: { $fault }
backup-store-not-empty = databáza už obsahuje udalosti; zálohu obnovte do prázdnej
backup-cut-short = { $file }: končí sa udalosťou { $position }, no hlavička uvádza udalosť { $promised } s odtlačkom { $hash }; súbor je neúplný alebo zmenený
backup-not-a-log = { $file }, riadok 1: toto nie je záloha z príkazu `kapacita export`
backup-newer = { $file }: zálohu zapísala novšia verzia programu Kapacita; pred obnovením program aktualizujte
backup-not-an-event = toto nie je zálohovaná udalosť
backup-at-line = { $file }, riadok { $line }: { $fault }

## Chyby, ktoré nájde `verify`.

fault-missing = udalosť { $position } chýba
fault-altered = udalosť { $position } nezodpovedá svojmu odtlačku: bola zmenená ona alebo predchádzajúca udalosť
fault-out-of-order = udalosť { $position } má skorší čas zápisu než udalosť pred ňou
fault-twice = udalosť { $position } je v denníku dvakrát
fault-catalogue-differs = katalóg sa líši od denníka pri udalosti { $position } alebo neskôr; zostavte ho nanovo príkazom `rebuild`
fault-catalogue-too-long = katalóg má riadky, ktorým nezodpovedá žiadna udalosť; zostavte ho nanovo príkazom `rebuild`
fault-heads =
    databáza má { COUNT($count) ->
        [one] 1 záznam
        [few] { $count } záznamy
       *[other] { $count } záznamov
    } o konci denníka, no musí mať práve jeden
fault-head-elsewhere = denník sa nekončí udalosťou { $position }, ako uvádza záznam o jeho konci
fault-stray-row = tabuľka { $table } má riadok na pozícii { $position }, mimo denníka, ktorý sa končí pozíciou { $head }
fault-outside-the-chain = databáza obsahuje { n-events }, no reťaz odtlačkov len { $head }
fault-broken-stream = udalosti radu { $stream } nie sú číslované bez medzier
fault-damaged = databáza je poškodená (SQLite hlási: { $damage }). Zálohujte ju príkazom `export` a obnovte do novej
fault-hash-not-found = žiadna udalosť nemá odtlačok { $hash }: denník bol prepísaný alebo mu chýba koniec
fault-revision-falls = udalosť { $position } má verziu výpočtu { $revision }, hoci nasleduje po verzii { $before }
fault-document-missing = doklad č. { $missing } chýba: na jeho mieste je doklad č. { $number }
fault-documents-of-no-point = počet dokladov v denníku, ktoré nepatria žiadnemu pripojenému miestu: { $count }
fault-documents-uncounted = denník obsahuje { n-documents }, no podľa uzávierok má byť ich počet { $issued }
fault-document = doklad č. { $number } odberného miesta { $point } { $what }
fault-of-no-closing = nepatrí k žiadnej uzávierke
fault-comes-out-otherwise = pri prepočte z denníka vychádza inak
fault-of-a-newer-revision = { fault-comes-out-otherwise }; vystavila ho verzia výpočtu { $revision }, preto program Kapacita aktualizujte

## Súbor predpisu.

book-line = riadok { $line }
book-or = alebo
book-exists = súbor { $file } už existuje; nový predpis nikdy nič neprepíše
book-not-found = { $name } nie je súbor ani predpis dodaný s programom ({ $bundled })
book-too-large = { $file }: predpis smie mať najviac 1 MB
book-not-text = { $file }: predpis je textový súbor vo formáte TOML s veľkosťou najviac 1 MB
book-extends-itself = { $file }: rozširuje sám seba alebo viac než { $most } iných predpisov
book-extends-and-without = { $file }: píšte extends = "154/2024" a without = ["trial"]
book-too-deep = { $file }: tabuľky sú vnorené príliš hlboko
book-nothing-to-drop = { $file }, without: rozširovaný predpis neobsahuje { $key }
book-key-unknown = taký kľúč neexistuje
book-key-renamed = tento kľúč sa teraz volá { $name }; premenujte ho
book-key-settled = toto už nemožno zvoliť; riadok vymažte. Ak sa s jeho hodnotou účtovalo nesprávne, najbližšia uzávierka tie mesiace opraví
book-key-misspelt = taký kľúč neexistuje; mysleli ste { $meant }?
book-key-belongs-on-top = patrí na začiatok súboru, nad prvý [nadpis]
book-key-misplaced = sem nepatrí; { book-no-heading }
book-no-heading = nechýba nad ním [nadpis], alebo nie je za znakom #?
book-section-missing = chýba; ak sa má prevziať z vyhlášky, začnite súbor riadkom extends = "154/2024"
book-not-a-day = deň píšte v tvare 2026-01-31, nie { $value }
book-not-true-or-false = napíšte true alebo false, nie { $value }
book-not-a-table = sem patrí tabuľka, nie jedna hodnota
book-not-a-table-of = { book-not-a-table }: jej kľúče sú { $keys }
book-not-a-list = sem patrí zoznam v [hranatých zátvorkách], nie { $value }
book-not-quoted = sem patrí text v úvodzovkách: "{ $value }"

toml-invalid = { $file }, riadok { $line }: neplatný zápis TOML: { $cause }
toml-twice = kľúč alebo nadpis je uvedený dvakrát; { book-no-heading }
toml-curly-quotes = tieto úvodzovky sú z textového editora; použite rovné "úvodzovky"
toml-open-quote = chýbajú koncové úvodzovky
toml-no-break-space = v riadku je pevná medzera; použite obyčajnú
toml-bare-price = cena sa píše v úvodzovkách aj s jednotkou, napríklad "4,8453 €/kW"
toml-day = deň píšte v tvare 2026-01-31
toml-percentage = percentá píšte ako 23 alebo v úvodzovkách ako "23 %"
toml-decimal-comma = číslo s desatinnou čiarkou patrí do úvodzoviek, napríklad "1,1", a cena potrebuje aj jednotku
toml-spaced-number = číslo píšte bez medzier alebo v úvodzovkách
toml-true-or-false = napíšte true alebo false
toml-no-value = chýba hodnota
toml-open-heading = nadpisu chýba koncová zátvorka ]
toml-bare-name = názov s medzerami alebo diakritikou dajte do úvodzoviek: [levies."jadrový fond"]
toml-bare-text = text sa píše v úvodzovkách
toml-stray-line = riadok nie je ani kľúč = hodnota, ani [nadpis]; komentár sa začína znakom #
toml-other = zápis sa nedá prečítať, "{ $cause }"; skontrolujte zátvorky a čiarky až po toto miesto

## Údaje v predpise.

book-ends-before-start = valid_until ({ $day }) je skôr než valid_from
book-no-such-rate = { $key }: sadzba { $rate } neexistuje
book-price-needs-unit = cena tu musí byť v úvodzovkách aj s jednotkou: { $example }; uvedené je { $value }
book-not-a-price = { $value } nie je cena: napíšte číslo 0 alebo väčšie, napríklad { $example }
book-price-for-a-year = { $value } je cena za rok, no ceny v predpise sú za mesiac
book-price-in-other-unit = sem patrí cena za { $wanted }, no { $value } je cena za { $unit }
book-levy-unpriced = uveďte per_energy alebo per_month
book-levy-band-unpriced = pásmo { $number } musí mať per_energy alebo per_month
book-levy-point-unpriced = miesto { $point } musí mať per_energy alebo per_month
book-levy-beside-bands = { $key } popri pásmach platí len pre miesta bez yearly_kwh; uveďte túto cenu aj v pásmach alebo z nej urobte samostatný poplatok
book-levy-exempt-and-priced = miesto { $point } je oslobodené a zároveň má cenu
book-levy-last-band = v poslednom pásme vynechajte up_to_kwh, aby každé miesto patrilo do niektorého pásma
book-levy-bands-unordered = pásmo { $number } musí mať up_to_kwh nižšie než nasledujúce pásmo
book-rows-unordered = riadok { $number } sa musí začínať nad hodnotou { $least }
book-band-gap = medzera: pásmo { $number } sa začína nad { $over } A, nie nad { $reached } A
book-band-overlap = prekrytie: pásmo { $number } sa začína nad { $over } A, nie nad { $reached } A
book-band-empty = koniec pásma { $number } musí byť vyšší než jeho začiatok
book-only-on-nn = { $key } patrí k sadzbe na NN, no táto je na { $voltage }
book-only-above-nn = capacity patrí k sadzbe na VN alebo VVN: pridajte level = "VN" alebo použite per_kw
book-rate-unpriced-above-nn = sadzba na { $voltage } musí mať capacity a energy
book-bands-and-per-ampere = uveďte bands alebo per_ampere, nie oboje
book-no-phases = k per_ampere treba uviesť ampere_phases: 1 alebo 3
book-bands-incomplete = k bands treba uviesť above_bands, single_phase_up_to a single_phase_above
book-no-energy-price = sadzba pre meraný odber musí mať cenu za distribúciu (energy)
book-no-monthly-price = treba uviesť bands, per_ampere, per_kw alebo monthly_fee, hoci len "0 EUR/mesiac"
book-no-unmetered-price = sadzba pre nemeraný odber musí mať monthly_fee alebo per_10w
book-adapt-unpriced = uveďte per_ampere (na NN) alebo per_kw (na VN)
book-scheme-needs = pri spôsobe '{ $scheme }' treba uviesť { $rk } a { $mrk }

## Prečo zlyhal súbor, podľa kódu operačného systému. Hlásenia iných programov sa citujú.

cause-ENOENT = taký súbor alebo priečinok neexistuje
cause-EACCES = prístup bol odmietnutý
cause-EPERM = operácia nie je povolená
cause-EISDIR = je to priečinok
cause-ENOTDIR = časť cesty nie je priečinok
cause-EEXIST = súbor už existuje
cause-ENOSPC = na disku nie je voľné miesto
cause-EDQUOT = disková kvóta je vyčerpaná
cause-EROFS = disk je len na čítanie
cause-ENAMETOOLONG = názov súboru je príliš dlhý
cause-EIO = chyba pri čítaní alebo zápise
cause-quoted = systém hlási "{ $words }"
cause-of-database = databázu nemožno použiť, hlási "{ $words }"
error-query-page = after musí byť aspoň 0 a limit aspoň 1, najviac s 18 číslicami
manual-no-entry = príručka nemá heslo { $name }; všetko potrebné je v samotnom hlásení
