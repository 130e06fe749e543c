### Why a request was refused. What follows "refused-" is its stable code.

refused-late = Žiadosť bola doručená { $received }, lehota uplynula { $due }.
refused-not-first-of-month = Zmena sa vykonáva k prvému dňu mesiaca, nie k { $day }.
refused-not-offered = Predpis { $rulebook } neupravuje { $what }.
refused-wrong-level = Pre odberné miesto na napäťovej úrovni { $level } to nie je možné.
refused-needs-quarter-hour-meter = Podmienkou je priebehové meranie typu A alebo B.
refused-needs-three-phases = Tarifa Adapt je určená len pre trojfázové odberné miesta.
refused-needs-inspection-report = Bez priebehového merania je podmienkou zníženia hodnoty ističa revízna správa.
refused-rk-above-mrk = RK { $rk } { $unit } prekračuje MRK { $mrk } { $unit }.
refused-rk-below-minimum = RK { $rk } { $unit } je nižšia ako minimálna hodnota { $least } { $unit }.
refused-mrk-below-rk = MRK nemožno znížiť na { $mrk } { $unit }, teda pod dohodnutú RK { $rk } { $unit }.
refused-type-not-offered = { CAPITAL(stem-of-type) }ú RK nemožno dohodnúť.
refused-type-too-soon = { CAPITAL(stem-of-old) }ú RK možno zmeniť na { stem-of-new }ú až po uplynutí { of-n-months }; uplatňuje sa od { $since }.
refused-type-in-term = { CAPITAL(stem-of-old) }ú RK možno zmeniť na { stem-of-new }ú až po uplynutí zmluvného obdobia, od { $end }.
refused-to-twelve-too-often =
    Na dvanásťmesačnú RK možno prejsť najviac { COUNT($limit) ->
        [one] raz
       *[other] { $limit }-krát
    } za kalendárny rok; v roku { $year } sa tak už stalo.
refused-decrease-in-term = RK nemožno znížiť počas obdobia, na ktoré je dohodnutá; nové obdobie sa začína { $end }.
refused-increase-in-first-month = RK nemožno zvýšiť v prvom mesiaci obdobia, na ktoré je dohodnutá.
refused-decrease-too-soon = Na úrovni NN je zníženie možné až po uplynutí { of-n-months } od { $what } ({ $since }).
refused-supplier-switch = V rámci zmeny dodávateľa k { $day } nemožno meniť RK, MRK ani sadzbu.
refused-in-trial = Počas skúšobnej prevádzky to nie je možné; bežná prevádzka sa začína { $end }.
refused-under-adapt = Počas uplatňovania tarify Adapt to nie je možné; tarifa sa prestane uplatňovať od { $end }.
refused-trial-too-long =
    Skúšobná prevádzka na { n-months } je pridlhá; najviac možno povoliť { COUNT($most) ->
        [one] 1 mesiac.
        [few] { $most } mesiace.
       *[other] { $most } mesiacov.
    }
refused-trial-once-a-year = Skúšobná prevádzka je možná raz za kalendárny rok; predchádzajúca sa začala { $since }.
refused-no-trial = Odberné miesto { $point } nemá skúšobnú prevádzku, ktorú by bolo možné predĺžiť.
refused-adapt-once-a-year = Tarifu Adapt možno prideliť raz za kalendárny rok; už bola pridelená od { $since }.
refused-adapt-needs-grant = Sadzba { $rate } je Adapt: použite príkaz grant-adapt. Pri krátkodobom odbere uveďte pri pripojení short_connection.
refused-season-length =
    Sezónny odber trvá { $least } až { COUNT($most) ->
        [one] 1 mesiac,
        [few] { $most } mesiace,
       *[other] { $most } mesiacov,
    } nie { $months }.
refused-unknown-rate = Sadzba { $rate } neexistuje. Možné sadzby: { $name }.
refused-rate-required = Táto zmluva musí mať sadzbu: { $name }.
refused-rate-for-unmetered = Sadzba { $rate } je určená len pre nemerané odbery.
refused-rate-for-short-connections = Sadzba { $rate } je určená pre dočasný odber, ktorý má vlastnú zmluvu.
refused-rate-needs-meter = Sadzba { $rate } nie je určená pre nemerané odbery.
refused-rate-for-households = Sadzba { $rate } je určená len pre domácnosti.
refused-rate-not-for-households = Sadzba { $rate } nie je určená pre domácnosti ani spoločné časti bytových domov.
refused-load-too-large = Inštalovaný príkon nemeraného odberu { $watts } W presahuje { $limit } W.
refused-too-little-heating = Podmienkou sadzby { $rate } je podiel vykurovania najmenej { $least } % inštalovaného výkonu, nie { $share } %.
refused-too-many-connections =
    Dočasný odber možno na odbernom mieste pripojiť najviac { COUNT($limit) ->
        [one] raz
       *[other] { $limit }-krát
    } za kalendárny rok.
refused-rate-too-soon = Sadzbu možno zmeniť najskôr po uplynutí { of-n-months } od { $since }.
refused-rate-in-term = Sadzbu možno zmeniť až po uplynutí doby jej platnosti ({ n-months }, opakovane od { $since }).
refused-rate-once-a-year = Sadzbu možno zmeniť raz za kalendárny rok; naposledy sa zmenila { $since }.
refused-unknown-ground = Úľava z dôvodu { $id } neexistuje. Možné dôvody: { $name }.
refused-only-for = Táto úľava je určená len pre odberné miesto s údajom { $name }.
refused-too-many-days = Za rok by to spolu znamenalo { n-days }; najviac možno povoliť { $most }.
refused-too-many-hours = Počet hodín v mesiaci by dosiahol { $hours }; povolených je { $most }.
refused-mrk-too-new = Nevyužitú MRK možno znížiť až po uplynutí { of-n-months } od { $since }.
refused-mrk-is-used = Nameraný výkon { $kw } kW dosiahol { $percent } % MRK { $mrk } kW.
refused-usage-unknown = Nameraný výkon za mesiac { $month } nie je známy.
refused-undoes-later-change = Už prijatá zmena by prestala byť v súlade s pravidlami ({ $name }): { $what } od { $day }, { $id }.
refused-unknown-point = Odberné miesto { $point } neexistuje.
refused-not-connected = Odberné miesto { $point } nie je k { $day } pripojené.
refused-already-connected = Odberné miesto { $point } je už pripojené od { $day }.
refused-no-contract = Odberné miesto { $point } nemá k { $day } platnú zmluvu.
refused-no-contract-before = Odberné miesto { $point } nemá v deň pred { $day } platnú zmluvu.
refused-contract-running = Zmluva s odberateľom { $customer } k { $day } stále platí; použite change-customer alebo ju najprv ukončite.
refused-same-customer = { $customer } už je odberateľom na tomto mieste.
refused-only-on-nn = Údaj { $name } platí len pre úroveň NN; toto odberné miesto je na úrovni { $level }.
refused-no-rulebook = Na deň { $day } ani na žiadny skorší sa nevzťahuje žiadne prijaté rozhodnutie.
refused-no-operator = Pred pripojením odberného miesta treba prijať cenové rozhodnutie.
refused-unknown-operator = Prevádzkovateľ { $operator } nemá prijaté žiadne cenové rozhodnutie.
refused-which-operator = Prevádzkovateľov je viac; uveďte jedného z nich: { $name }.
refused-empty-period = Platnosť rozhodnutia by sa skončila { $last }, skôr než sa { $first } začne.
refused-reading-overlaps = Prekrýva sa s odpočtom od { $first } do { $last }. Zadajte odpočet za to isté obdobie alebo v jednom súbore načítajte odpočty, ktoré pokryjú presne tie dni.
refused-day-overlaps = Štvrťhodinové hodnoty za { $day } sa so skoršími prekrývajú len sčasti; pošlite celý deň.
refused-losses-mixed = Straty transformátora zahŕňa len časť údajov za mesiac { $month }; pošlite celý mesiac jednotne.
refused-unmetered = Odberné miesto { $point } nemá meradlo.
refused-no-gaps = Za mesiac { $month } neexistujú priebehové údaje s medzerami.
refused-period-not-over = Obdobie trvá do { $day }.
refused-partly-closed = Mesiac { $month } je uzavretý len sčasti. Najprv dokončite jeho uzávierku.
refused-id-taken = Značku { $id } už má iný príkaz, na pozícii { $position }.
refused-unknown-target = Žiadny prijatý príkaz nemá značku { $id }.
refused-not-retractable = { $id } nemožno stornovať: uzávierky, doklady, zamietnutia a storná zostávajú v platnosti.
refused-already-retracted = Príkaz { $id } už bol stornovaný.
refused-point-in-use = Odberné miesto { $point } má zmluvu, zmeny alebo odpočty; najprv stornujte tie.
refused-built-upon = Tieto údaje sú zahrnuté v odpočte na pozícii { $position }; najprv stornujte ten.
refused-only-in-regime = Táto úľava je určená len pre dni v režime: { $what }.
refused-relief-for-one-month = Tento dôvod sa preukazuje za každý mesiac osobitne. Žiadajte najviac do { $day } a za každý ďalší mesiac znova.

what-trial = skúšobnú prevádzku
what-adapt = tarifu Adapt
what-season = sezónny odber s nahlásenou sezónou
what-relief = úľavy z platieb
what-rebilling = dofakturovanie v inej sadzbe
what-imposed-rk = určenie RK prevádzkovateľom
what-unused-mrk = zníženie nevyužitej MRK
what-rk-change = poslednej zmeny RK
what-rk-decrease = posledného zníženia RK
what-mrk-change = poslednej zmeny MRK
what-further-notice = odvolania
refused-other-customer-season = { $customer } nemá v roku { $year } na tomto mieste zmluvu: skontrolujte meno alebo najprv zadajte jeho zmluvu.
refused-needs-idle-kvar = Zadajte idle_kvar a počet hodín, keď bola kompenzácia odstavená: najviac { $most }.
refused-no-idle-kvar-here = Pri tomto dôvode sa idle_kvar nezadáva: vynechajte ho alebo zvoľte iný dôvod.
refused-other-customer-rk = Táto MRK by znížila RK, ktorú má od { $day } ďalší odberateľ, preto o ňu nemôže požiadať len { $customer }. Keď budú obaja súhlasiť, zadajte ju bez odberateľa.
refused-other-customer = Dňa { $day } miesto nepatrí odberateľovi { $customer }: skontrolujte deň a meno alebo sa spýtajte jeho odberateľa.
