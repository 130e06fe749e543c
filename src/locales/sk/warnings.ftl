### What is lawful or readable, but deserves a look.

meter-unknown =
    { $file }: { COUNT($count) ->
        [one] 1 hodnota je neznáma a považuje sa za chýbajúcu (riadok { $name }).
        [few] { $count } hodnoty sú neznáme a považujú sa za chýbajúce (riadky { $name }).
       *[other] { $count } hodnôt je neznámych a považujú sa za chýbajúce (riadky { $name }).
    }
meter-negative =
    { $file }: { COUNT($count) ->
        [one] 1 hodnota je záporná a považuje sa za chýbajúcu (riadok { $name }).
        [few] { $count } hodnoty sú záporné a považujú sa za chýbajúce (riadky { $name }).
       *[other] { $count } hodnôt je záporných a považujú sa za chýbajúce (riadky { $name }).
    }
meter-conflict =
    { $file }: { COUNT($count) ->
        [few] { $count } riadky uvádzajú
       *[other] { $count } riadkov uvádza
    } pre tú istú štvrťhodinu rôzne hodnoty; považuje sa za chýbajúcu (riadky { $name }).
meter-gaps =
    { $point }, { $month }: chýbajú štvrťhodinové hodnoty { COUNT($days) ->
        [one] v 1 dni
       *[other] v { $days } dňoch
    }, prvýkrát { $day }.
meter-eic = { $point } má tvar kódu EIC, ale nesprávny kontrolný znak.

rulebook-ends = Posledné cenové rozhodnutie prevádzkovateľa { $operator } platí do { $day }; neskoršie dni nebude možné fakturovať.
rulebook-ended = Posledné cenové rozhodnutie prevádzkovateľa { $operator } platilo do { $day }; neskoršie dni nemožno fakturovať.
judged-by-ended = { $point }: na deň { $day } sa nevzťahuje žiadne rozhodnutie, žiadosť sa preto posúdila podľa { $rulebook }.
not-judged = { $point }: deň { $day } predchádza prvému rozhodnutiu, zmena sa preto overila len voči MRK.
held-back =
    { COUNT($count) ->
        [one] 1 neúplné alebo pochybné vyúčtovanie za mesiac { $month } nebolo vystavené;
        [few] { $count } neúplné alebo pochybné vyúčtovania za mesiac { $month } neboli vystavené;
       *[other] { $count } neúplných alebo pochybných vyúčtovaní za mesiac { $month } nebolo vystavených;
    } dôvod a ďalší krok ukáže príkaz `bill`.
sheet-skipped = { $file } je skrytý alebo nemá rozpoznanú hlavičku, preto sa nenačítal.
columns-skipped = { $file }: tieto stĺpce sa nenačítali: { $name }.

meter-replaced =
    { $point }: neskoršie údaje nahrádzajú odlišné hodnoty { COUNT($days) ->
        [one] v 1 dni
       *[other] v { $days } dňoch
    }, prvýkrát { $day }.

energy-above-peak = { $point }, { $month }: spotreba je vyššia, než umožňuje nameraný výkon; skontrolujte oba údaje.
partly-closed = Mesiac { $month } je uzavretý len sčasti: uzávierka po častiach sa začala a neskončila. Ak už nebeží, uzavrite mesiac znova.
partly-settled = Rok { $year } je vyhodnotený len sčasti: vyhodnotenie po častiach sa začalo a neskončilo. Ak už nebeží, vyhodnoťte rok znova.
lapsed = { $point }: zmluva sa teraz končí pred prijatou zmenou, ktorá tým zaniká: { $what } od { $day }, { $id }.
replaces-later-request = { $point }: táto žiadosť bola doručená { $received } a nahrádza žiadosť doručenú neskôr, { $later }: { $what } od { $day }, { $id }. Ak má platiť tá, túto stornujte.
doubtful-rate = { $point }: skontrolujte sadzbu { $rate } od { $day }.
heat-pump-unknown = Vykurovanie tvorí { $share } % inštalovaného výkonu a podiel { $least } % pre sadzbu { $rate } dosiahne len s tepelným čerpadlom: uveďte heat_pump_percent.
caution-ev-direction = { $point } stráca za rok { $year } tarifu pre nabíjacie stanice pre nízke využitie RK. Tak znie § 24 ods. 14 vyhlášky 154/2024, kým vyhláška 18/2017 určovala opak. Pred odoslaním opravy si overte svoje rozhodnutie; podmienku obracia kľúč ev_charging.prices_kept.
caution-other-customers = Nesplnený test miesta { $point } za rok { $year } zahŕňa mesiace odberateľov, ktorých zmluvy na seba nenadväzujú: { $name }. Pred odoslaním opravy si overte, kto ju má znášať.
overrides = Od { $first } do { $last } sa tým nahrádza skoršie prijatie predpisu { $rulebook } (#{ $position }).
applies-again = Od { $first } do { $last } sa znova uplatňuje predpis { $rulebook } (#{ $position }).
left-uncovered = Od { $first } do { $last } sa už neuplatňuje žiadny predpis, preto tieto dni nemožno fakturovať.
levy-names-unknown-point = Položka { $name } uvádza odberné miesto { $point }, ktoré nie je pripojené. Je zapísané správne?
would-change = { $point }, { $customer }: suma za obdobie { $first } až { $last } by sa zmenila o { $total } €.
would-change-in-all =
    Spolu by sa sumy { COUNT($count) ->
        [one] 1 odberateľa
       *[other] { $count } odberateľov
    } zmenili o { $total } €. Uzavreté mesiace by opravila najbližšia uzávierka.
would-change-nothing = Nezmenila by sa žiadna suma za evidované mesiace.
would-block = { $point }: mesiace { $first } až { $last } by sa nedali vyúčtovať, a ak sú uzavreté, ani opraviť.
would-block-in-all = Počet miest s mesiacmi, ktoré by sa nedali vyúčtovať: { $count }. Tieto mesiace nie sú zahrnuté v sumách.
bundled-changed = Dodávaný predpis { $id } sa zmenil alebo sa líši od znenia prijatého ako #{ $position }, podľa ktorého sa naďalej fakturuje od { $first } do { $last }. Dosah ukáže `adopt-rulebook { $id } { $name } --dry-run`; bez --dry-run sa prijme znova.
bundled-base-changed = Dodávaný predpis { $id } sa zmenil od prijatia predpisu { $rulebook } (#{ $position }), ktorý z neho vychádza. Od { $first } do { $last } sa naďalej fakturuje podľa starého znenia. Dosah ukáže `adopt-rulebook VÁŠ-SÚBOR { $name } --dry-run`; bez --dry-run sa prijme znova.
price-very-high = { $name } je { $price }, čo je približne { $times }-krát viac než takáto cena v dodávaných rozhodnutiach. Je správna jednotka aj desatinná čiarka?
price-very-low = { $name } je { $price }, čo je približne { $times }-krát menej než takáto cena v dodávaných rozhodnutiach. Je správna jednotka aj desatinná čiarka?
vat-very-low = { $name } je { $percent } %, teda menej než 1 %. Sadzbu 23 % zapíšte ako 23, nie ako 0,23.
