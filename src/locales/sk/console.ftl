### The console's frame, and what all its forms and tables share.

ui-nav-month = Mesiac
ui-nav-readings = Odpočty
ui-nav-points = Odberné miesta
ui-nav-customers = Odberatelia
ui-nav-requests = Žiadosti
ui-nav-invoices = Faktúry
ui-nav-prices = Cenník
ui-nav-reports = Prehľady
ui-nav-settings = Nastavenia
ui-nav-access = Prístupy
ui-nav-my = Moje odberné miesta
ui-menu = Hlavná ponuka
ui-skip = Preskočiť na obsah
ui-other-language = English
ui-find = Hľadať odberné miesto
ui-show = Zobraziť
ui-yes = Áno
ui-no = Nie
ui-c-yes = Áno
ui-c-no = Nie
ui-quoted = „{ $name }“
ui-interpretation = Náš výklad: { $name }
ui-and-more = Nezobrazené: { $count }.
ui-pages = Strany
ui-first-page = Prvá strana
ui-next-page = Ďalšia strana
ui-home = Na úvodnú stranu
ui-error = Chyba
ui-status = Toto sa nepodarilo
ui-status-401 = Prihláste sa
ui-status-403 = Toto nie je povolené
ui-status-404 = Nenašlo sa
ui-status-503 = Databáza je zaneprázdnená
http-read-only = Minulosť nemožno meniť. Ak chcete niečo zadať, vráťte sa do súčasnosti.

ui-month-1 = Január
ui-month-2 = Február
ui-month-3 = Marec
ui-month-4 = Apríl
ui-month-5 = Máj
ui-month-6 = Jún
ui-month-7 = Júl
ui-month-8 = August
ui-month-9 = September
ui-month-10 = Október
ui-month-11 = November
ui-month-12 = December

## As it was known

ui-as-known = Stav v minulosti
ui-as-known-ask = Zobraziť túto stranu podľa stavu k
ui-as-known-hint = Deň, napríklad 31. 1. 2027, alebo číslo záznamu.
ui-as-known-on = Stav, ako bol známy { $day }.
ui-as-known-position = Po záznam č. { $position }; len na čítanie.
ui-back-to-now = Späť do súčasnosti
ui-changes = Čo sa odvtedy zmenilo
ui-changes-everywhere = Na všetkých miestach
ui-changes-amounts = Sumy, ktoré sa zmenili
ui-changes-no-amount = Žiadna suma sa nezmenila.
ui-changes-entries = Čo bolo zapísané
ui-changes-none = Odvtedy sa nič nezapísalo.
log-office-month-closed = Mesiac { $month } bol uzavretý.
log-office-year-settled = Rok { $year } bol vyhodnotený.
log-office-run-begun = Začala sa uzávierka po častiach.
log-file-imported = Bol načítaný súbor.
log-office-layout-saved = Rozloženie súborov { $name } bolo uložené.
log-office-layout-forgotten = Rozloženie súborov { $name } bolo zabudnuté.

## Long work

ui-work = Dlhé úlohy
ui-no-work = Žiadne dlhé úlohy
ui-no-work-about = Čo trvá dlhšie než pár sekúnd, beží samo ďalej a nájdete to tu.
ui-working = Pracuje sa
ui-working-on = Túto kartu môžete zavrieť alebo prejsť inam. Práca pokračuje a nájdete ju pod odkazom „Dlhé úlohy“.
ui-still-running = Stále beží:
ui-ended = Dokončené
ui-stale = Kým sa táto strana pripravovala, pribudli nové záznamy.
ui-refresh = Obnoviť
ui-counted = Hotovo
ui-counted-points = Odberné miesta
ui-counted-invoices = Faktúry
ui-counted-events = Záznamy
ui-counted-commands = Záznamy
ui-counted-statements = Vyúčtovania
ui-counted-quarter-hours = Štvrťhodiny
ui-file-ready = Súbor je pripravený
ui-download = Stiahnuť { $name }

## Forms

ui-check = Pokračovať na kontrolu
ui-nothing-yet = Zatiaľ sa nič neuloží.
ui-leave = Odísť bez uloženia
ui-faulty = Niečo treba opraviť
ui-refused = Toto nie je možné
ui-earliest = Najskorší možný deň je { $day }.
ui-take-earliest = Použiť najskorší deň, { $day }
ui-draft-lost = Tento náhľad už nie je k dispozícii. Skôr než údaje zadáte znova, pozrite sa, či sa neuložili.
ui-preview = Skontrolujte pred potvrdením
ui-moved = Po vašom náhľade pribudol iný záznam, preto sa nič neuložilo. Toto je nový náhľad: skontrolujte ho a potvrďte znova.
ui-mind = Upozornenie
ui-doubted = Toto vyzerá ako omyl
ui-idle = Nie je čo urobiť.
ui-confirm = Potvrdiť a uložiť
ui-change = Upraviť
ui-done = Uložené
ui-go-on = Pokračovať
ui-back = Späť, odkiaľ ste prišli
ui-in-money = Čo sa zmení v peniazoch
ui-in-money-total = Suma za { $first } až { $last } sa zmení o { $amount } € vrátane prípadnej DPH.
ui-in-money-closed = Zmena siaha späť až do mesiaca { $first }. Počet uzavretých mesiacov, ktoré opraví: { $count }.
ui-in-money-month = Suma za { $first } sa zmení o { $amount } € vrátane prípadnej DPH.
ui-by-item = Podľa mesiacov a položiek
ui-shape-day = d. m. rrrr
ui-shape-month = m/rrrr
ui-drop-here = alebo ho sem potiahnite
ui-files-kept = Ak nevyberiete iný, ponechá sa: { $name }
ui-g-more = Ďalšie údaje

## What stands for an option or a key that a sentence names

ui-code-yes = Trvám na tom
ui-code-time-column = Čas
ui-code-value-column = Hodnota odberu
ui-code-no-cumulative = Nie
ui-code-requests = Žiadosti
ui-code-layouts = Uložené rozloženia
ui-code-vat = DPH

## Sentences that tell of the command line, as the console says them

ui-for-agenda-recheck = Táto verzia počíta niektoré sumy inak než tá, ktorá uzavrela posledný mesiac. Najbližšia uzávierka skontroluje všetky uzavreté mesiace; jej opravy si pozrite v náhľade.
ui-for-agenda-issue-notes = K opravám treba do { $day } vystaviť dobropisy alebo ťarchopisy.
ui-for-refused-undoes-later-change = Už prijatá zmena by prestala byť v súlade s pravidlami: { $what } od { $day }, { $id }.
ui-for-refused-which-contract = Odberné miesto má viac zmlúv: { $name }. V časti „Ďalšie údaje“ uveďte ktorýkoľvek deň tej, ktorú opravujete.
ui-for-log-request-refused = Zamietnuté: { $name }.
ui-for-held-back = Neúplné alebo pochybné vyúčtovania za { $month }, ktoré sú zadržané: { $count }. Dôvod je na strane mesiaca.
ui-for-reading-adapt_best_months = Sezónu predvolene tvoria ľubovoľné, nielen po sebe idúce mesiace.
ui-for-reading-adapt_tests_whole_year = Predvolene sa započítavajú aj mesiace pred pridelením tarify.
ui-for-reading-empty_year_passes = Rok bez odberu predvolene spĺňa podmienky.
ui-for-caution-ev-direction = { $point } stráca za rok { $year } tarifu pre nabíjacie stanice pre nízke využitie RK. Tak znie § 24 ods. 14 vyhlášky 154/2024, kým vyhláška 18/2017 určovala opak. Pred odoslaním opravy si overte svoje rozhodnutie.
ui-for-missing-held-month = Vyúčtovanie za { $month } je zadržané; na karte odberného miesta je uvedené, ako ho uvoľniť.
ui-for-bundled-changed = Predpis { $id } dodaný s programom sa od prijatia zmenil a od { $first } do { $last } sa stále účtuje podľa starého znenia. Prijmite ho znova v časti „Cenník“, kde najprv uvidíte, čo by sa zmenilo.
ui-for-bundled-base-changed = Predpis { $id } dodaný s programom sa zmenil po prijatí cenníka { $rulebook }, ktorý z neho vychádza. Od { $first } do { $last } sa stále účtuje podľa starého znenia. Prijmite svoj cenník znova v časti „Cenník“, kde najprv uvidíte, čo by sa zmenilo.
ui-for-refused-changed-point = Zoznam teraz uvádza { $point } inak: { $name }. Preklep opravte alebo skutočnú zmenu zadajte na karte odberného miesta.
ui-for-invoice-seller-unknown = Faktúry čakajú, kým sa zadajú údaje prevádzkovateľa.
ui-for-invoice-buyer-unknown = Faktúry pre { $name } čakajú, kým sa zadajú fakturačné údaje.
ui-for-invoice-vat-without-id = Faktúry čakajú: obsahujú DPH, no prevádzkovateľ nemá IČ DPH. Zadajte ho, alebo DPH z cenníka odstráňte a mesiac uzavrite znova.
ui-for-invoice-id-without-vat = Faktúry za { $month } čakajú: prevádzkovateľ má IČ DPH, no v cenníku DPH chýba. Doplňte ju a mesiac uzavrite znova, alebo IČ DPH vymažte.
ui-for-invoice-foreign-vat-payer = Faktúry pre { $name } čakajú, lebo má zahraničné IČ DPH a slovenská DPH sa nemusí uplatniť. Ak účtovník potvrdí, že sa uplatní, označte to pri vystavení faktúr v časti „Ďalšie údaje“.

## Columns

ui-col-position = Č.
ui-col-recorded = Zapísané
ui-col-point = Odberné miesto
ui-col-what = Čo
ui-col-by = Zadal
ui-col-month = Mesiac
ui-col-item = Položka
ui-col-before = Predtým €
ui-col-after = Potom €
ui-col-difference = Rozdiel €
