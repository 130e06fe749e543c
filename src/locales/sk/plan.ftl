### The plan of a point's RK.

## Errors

plan-months-not-in-a-row = plán potrebuje mesiace, ktoré idú po sebe, napríklad 1/2019..12/2019
plan-too-many-months = plán môže mať najviac { $most } mesiacov, zadaných je { $count }
plan-bad-margin = rezerva musí byť počet percent od 0 do { $most }, nie { $given }
plan-no-contract = miesto { $point } nemá v období { $months } zmluvu, takže nie je čo plánovať
plan-no-rulebook = obdobie { $months } nepokrýva na mieste { $point } žiadne prijaté rozhodnutie, takže nič nemá cenu; najprv rozhodnutie prijmite
plan-no-earlier-peaks = plán očakáva výkony spred roka, ale miesto { $point } ich za { $months } nemá; očakávané výkony zadajte voľbou --peaks
plan-peaks-lack = v očakávaných výkonoch chýba výkon (max_kw) za { $months }
plan-cannot-price = mesiac { $month } nemožno oceniť. { $cause }
plan-cannot-weigh = prekročenie v mesiaci { $month } sa môže oplatiť, ale nemožno ho oceniť. { $cause } Doplňte jeho cenu do predpisu alebo plánujte s voľbou --no-overruns
plan-unavoidable = prekročeniu sa nevyhne žiadny prípustný plán: so žiadosťami od { $day } ho má každý plán, ktorý ponechá prijaté zmeny, najneskôr v mesiaci { $month }. Bez voľby --no-overruns dostanete najlacnejší plán s prekročením
plan-not-proved = plán pre miesto { $point } po vyskúšaní jeho žiadostí nestál rovnako, preto sa nevydáva. Je to chyba programu Kapacita; nahláste ju, prosím
plan-not-peaks = toto nie je tabuľka výkonov. Potrebuje stĺpce Mesiac a Nameraný výkon (month, max_kw) a môže mať stĺpec Spotreba (kwh)
plan-no-rows = neobsahuje žiadne výkony pre miesto { $point }
plan-month-twice = mesiac { $month } má iné údaje na inom mieste: { $other }
plan-not-one-month = výkon sa očakáva za jeden celý mesiac, nie za obdobie od { $first } do { $last }
plan-unknown-field = { $name } nie je max_kw, kwh, kwh_nt ani max_kw_blocked

## The result

plan-summary = { $point }, { $first } až { $last }: kapacita a prekročenia stoja bez zmeny { $unchanged } € a podľa plánu { $planned } €, čo ušetrí { $saving } €.
plan-summary-dearer = { $point }, { $first } až { $last }: kapacita a prekročenia stoja bez zmeny { $unchanged } € a podľa plánu { $planned } €. Vyhnúť sa každému prekročeniu stojí o { $saving } € viac.
plan-summary-no-change = { $point }, { $first } až { $last }: kapacita a prekročenia stoja bez zmeny { $unchanged } € a podľa plánu netreba o nič žiadať.
plan-ask = Posledný deň na žiadosť o { stem-of-type }ú RK { $rk } { $unit } od { $day }.
plan-overrun = { $month }: výkon { $peak } { $unit } prekročí RK { $rk } { $unit }, čo stojí { $amount } €. Žiadny prípustný plán bez tohto prekročenia nie je lacnejší.
plan-overrun-accepted = { $month }: výkon { $peak } { $unit } prekročí RK { $rk } { $unit }, čo stojí { $amount } €. Táto RK je už prijatá, preto ju plán ponecháva; nová včasná žiadosť by ju nahradila.
plan-overrun-unpriced = { $month }: výkon { $peak } { $unit } prekročí RK { $rk } { $unit }, za čo rozhodnutie nič neúčtuje. S voľbou --no-overruns plán RK dodrží.
plan-above-mrk = { $month }: výkon { $peak } { $unit } je nad MRK { $mrk } { $unit }, čomu žiadna RK nezabráni. Prekročenia v tomto mesiaci stoja { $amount } €.
plan-leaves = Po mesiaci { $month } zostáva { stem-of-type }á RK { $rk } { $unit }. Jej obdobie trvá do { $day } a potom sa obnoví.
plan-leaves-no-term = Po mesiaci { $month } zostáva RK { $rk } { $unit }, ktorú neviaže žiadne obdobie.
plan-leaves-nothing = Po mesiaci { $month } nezostáva plynúť žiadne obdobie dohodnutej RK.
plan-leaves-wait = Znížiť RK možno najskôr od { $day }.
plan-with-margin = Očakávané výkony sú zvýšené o rezervu { $percent } %.
plan-earlier-peaks = Očakávajú sa výkony spred roka.
plan-asking-from = Odberateľ môže žiadať od { $day }.
plan-test-fails = Pri tejto spotrebe miesto nesplní ročné vyhodnotenie, ktoré pridá { $amount } €; plán to nezohľadňuje. S vyhodnotením sú všetky platby podľa plánu { $planned } € a bez zmeny { $unchanged } €.
plan-test-unknown = Ročné vyhodnotenie môže tieto mesiace oceniť znova a plán to nezohľadňuje. Jeho výsledok uvidíte, ak zadáte výkon a spotrebu za každý mesiac roka.
plan-hindsight = Tieto mesiace už uplynuli, preto sa plánujú akoby ku dňu { $day }. Iný deň zadajte voľbou --on.
plan-without-contract = V období { $name } nie je zmluva, takže sa zaň nič nepočíta.
plan-without-rulebook = Niektoré alebo všetky dni obdobia { $name } nemajú rozhodnutie, a teda ani cenu. Nepočítajú sa a na tieto dni sa o nič nežiada.
plan-no-peak-meter = Elektromer nezaznamenáva výkon, takže RK nemôže byť nižšia ako hodnota ističa.
plan-nothing-open = Od { $day } už žiadna žiadosť nezmení RK v týchto mesiacoch: každý je po lehote, v skúšobnej prevádzke alebo má prijatú zmenu.
plan-could-begin-sooner = RK by sa ešte dala zmeniť už od mesiaca { $month }. Plán nežiada o nič pred svojimi mesiacmi; začnite ho tam a uvidíte, či sa skoršia žiadosť oplatí.
plan-borrowed = Skúšobná prevádzka alebo Adapt závisí od mesiacov, ktoré ešte nie sú odčítané. Za { $name } sa predpokladá zadaný odber, inak odber spred roka.
plan-others-rise = Ostatné platby závislé od RK, napríklad za transformátor, podľa plánu stúpnu o { $amount } €. Plán ich nezohľadňuje.
plan-others-fall = Ostatné platby závislé od RK, napríklad za transformátor, podľa plánu klesnú o { $amount } €. Plán ich nezohľadňuje.
plan-as-things-stand = Bez zmeny
plan-the-plan = Plán
plan-adapt = Adapt od { $day }
plan-season = Sezóna v mesiacoch { $name } s vlastnou najlepšou RK
plan-rate = Sadzba { $rate } od { $day } s RK podľa plánu
plan-demo = Akú RK si má zlieváreň objednať na rok 2019, ak bude mať výkony ako v roku 2018?
plan-demo-report = Počet potrebných žiadostí: { $count }. Ich lehoty a graf sú v súbore { $file }.

label-plan = Plán RK pre miesto
label-plan_chart = Očakávané výkony a obe RK
label-plan_months = Mesiace
label-plan_requests = Žiadosti
label-plan_notes = Poznámky
label-plan_alternatives = Tarify a ročné vyhodnotenie
label-plan_basis = Sú to všetky platby za plánované mesiace okrem DPH, vrátane energie a toho, čo by pridalo ročné vyhodnotenie.
label-unchanged = Bez zmeny €
label-planned = Podľa plánu €
label-saving = Úspora €
label-unchanged_rk = RK bez zmeny
label-unchanged_rk_type = Jej typ
label-planned_rk = RK podľa plánu
label-expected_peak = Očakávaný výkon
label-capacity_charge = Kapacita €
label-overrun_charge = Prekročenie €
label-all_charges = Platby €
label-after_test = Vyhodnotenie pridá €
label-plan_single = S jednou RK €
plan-single = Najlepšia jediná RK je { $rk } { $unit }, { $type }-mesačná, od { $day }, so žiadosťou do { $last }. Stojí { $planned } €, teda o { $amount } € viac než plán.
plan-single-kept = Najlepšia jediná RK je tá, ktorá je dohodnutá teraz. Stojí { $planned } €, teda o { $amount } € viac než plán.
plan-first-year = Miesto nemá výkony rok pred obdobím { $months }. V každom z týchto mesiacov sa očakáva jeho vlastný výkon, ak je odčítaný, inak najvyšší známy.
