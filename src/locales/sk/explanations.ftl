### How a line came about, and what a statement lacks.

rk-agreed = Dohodnutá je { stem-of-type }á RK { $rk } { $unit }.
rk-cut = { CAPITAL(stem-of-type) }á RK bola znížená na hodnotu MRK { $rk } { $unit }.
rk-lifted = { CAPITAL(stem-of-type) }á RK bola zvýšená na minimálnu hodnotu { $rk } { $unit }.
rk-lapsed = Po skončení tarify Adapt sa uplatňuje mesačná RK { $rk } { $unit }.
rk-imposed = Odberateľ na výzvu neoznámil RK, preto sa uplatňuje mesačná RK { $rk } { $unit }.
rk-breaker = RK sa rovná hodnote hlavného ističa { $phases }×{ $rk } A.
rk-none = RK nie je dohodnutá.
rk-adapt = Pri tarife Adapt sa fakturuje nameraný výkon: { $rk } { $unit }.
rk-trial = V skúšobnej prevádzke je RK nameraný výkon × { $factor }: { $rk } { $unit }.
rk-ratchet = Nesmie byť nižšia ako v predchádzajúcom mesiaci: { $rk } { $unit }.
rk-bounded = Zostáva medzi minimálnou RK a MRK: { $rk } { $unit }.
rk-traction = RK je najvyšší súčet výkonov skupiny { $kw } kW, najmenej však { $percent } % jej MRK, teda { $floor } kW.
rk-repriced = Spätne sa uplatňuje mesačná RK { $rk } { $unit }: najvyšší nameraný výkon { $kw } kW, najmenej však { $percent } % MRK, teda { $least } { $unit }.
rk-capped = Najviac však vo výške MRK daného mesiaca: { $rk } { $unit }.
rk-traction-ineligible = Do trakčnej skupiny bolo zaradené neoprávnene, preto až do objednania RK platí za { $percent } % MRK: { $rk } { $unit }.

peak-kw = Nameraný výkon bol { $kw } kW.
peak-amperes-3 = Nameraný výkon bol { $kw } kW ÷ (√3 × 0,4 × 0,95) = { $amperes } A.
peak-amperes-1 = Nameraný výkon bol { $kw } kW ÷ (0,23 × 0,95) = { $amperes } A.
peak-at = Štvrťhodina s najvyšším výkonom sa začala { $day } o { $time }.
peak-estimated = Toto maximum je odhadnuté, nie namerané.
peak-blocked = RK sa vyhodnocuje v čase blokovania vykurovania ({ $clause }).

price-type = Tarifa za { stem-of-type }ú RK je { $price } €/{ $unit }.
price-from = Tarifa je určená v ustanovení { $clause }.

amperes-of-1 = Tarifa platí pre jednu fázu, preto sa 3 × { $amperes } A počíta ako { $quantity } A.
amperes-of-3 = Tarifa platí pre trojfázový istič, preto sa jednofázových { $amperes } A počíta ako { $quantity } A.
amperes-as-kw = Tarifa platí za kW; { $phases }×{ $amperes } A zodpovedá { $kw } kW.

band-within = Hodnota { $phases }×{ $amperes } A patrí do pásma do { $phases }×{ $top } A vrátane.
band-above = Hodnota { $phases }×{ $amperes } A je nad { $phases }×{ $top } A, preto sa platí za každý aj začatý ampér.

share-days = Pomerná časť: { $days } z { $of } dní mesiaca.
share-month = Pomerná časť: { $days } z { $of } dní mesiaca ({ $clause }).
share-year =
    { COUNT($days) ->
        [one] 1 deň
        [few] { $days } dni, každý
       *[other] { $days } dní, každý
    } za 1/{ $of } dvanásťnásobku mesačnej platby ({ $clause }).
share-reading = Pomerná časť: { $days } z { $of } dní obdobia odpočtu.

backup-share = Za ďalšie napájacie vedenie sa platí { $percent } % tarify.
backup-agreed = Za náhradný prívod sa platí osobitne dohodnutá cena.

producer-own = RK výrobcu je { $percent } % z { $kw } kW, teda { $rk } kW; RK odberu je { $offtake } kW. Platí sa len vyššia z nich.
producer-third-party = Za výrobu iných osôb v miestnej sústave sa platí navyše: { $percent } % z { $kw } kW je { $rk } kW.
producer-regional = V spoločnom odbernom a odovzdávacom mieste platí tarifa prevádzkovateľa regionálnej sústavy ({ $clause }).

unmetered = Platí sa za každých aj začatých 10 W z { $watts } W.
transformer = Dohodnutá RK { $rk } kW, prepočítaná na MW, ÷ 0,95.
secondary-metering = Meranie je na sekundárnej strane transformátora, preto sa k { $kwh } kWh pripočítavajú straty { $percent } % ({ $clause }).

over-rk-overrun = Nameraný výkon { $peak } { $unit } prekročil RK { $limit } { $unit }.
over-mrk-overrun = Nameraný výkon { $peak } { $unit } prekročil MRK { $limit } { $unit }.
over-delivery = Dodávaný výkon { $peak } { $unit } prekročil MRK výrobcu { $limit } { $unit }.
over-multiple = Za každý prekročený { $unit } sa platí { $times } × { $price } €.
over-lump-sum = Platí sa jednorazovo { $times }-násobok mesačnej platby za príkon { $payment } €.
over-unpriced = Rozhodnutie zaň neurčuje tarifu.
over-as-capacity = Rozdiel sa fakturuje v tarife mesačnej RK.
over-higher-limits = V období odpočtu { $first } až { $last } sa zmenila RK alebo MRK. Nameraný výkon sa porovnáva s vyššími hodnotami; presné vyhodnotenie umožnia samostatné odpočty alebo štvrťhodinové údaje.
over-lower-limits = V období odpočtu { $first } až { $last } sa zmenila RK alebo MRK. Nameraný výkon sa porovnáva s nižšími hodnotami; presné vyhodnotenie umožnia samostatné odpočty alebo štvrťhodinové údaje.
over-estimated = Prekročenie vychádza z odhadnutého maxima.
over-room = K RK odberu sa pripočítava RK výrobcu { $rk } kW.

no-load = Za nevykompenzovaný transformátor sa pripočítava { $kvarh } kvarh × { $hours } ({ $clause }).
tangent = tg φ je { $kvarh } kvarh ÷ { $kwh } kWh = { $tangent }, čomu v tabuľke zodpovedá prirážka { $percent } %.

base-peak = Základom je nameraný výkon v tarife za RK, { $capacity } €, a { $kwh } kWh × { $price } €.
base-payment = Základom je platba za výkon, { $capacity } €, a { $kwh } kWh × { $price } €.

test-under = Ročné vyhodnotenie podľa { $clause }.
test-adapt = Na { n-months } s najvyšším odberom pripadá { $part } z { $whole } kWh, teda { $share } %; podmienkou je { $needed } %.
test-season = Na { n-months } sezóny pripadá { $part } z { $whole } kWh, teda { $share } %; podmienkou je { $needed } %.
test-ev-charging = Miera využitia RK je { $kwh } kWh ÷ ({ $rk } kW × { $hours } h) = { $use }; musí byť vyššia ako { $needed }.
test-not-issued = Rozdiel { $total } € je v prospech odberateľa { $customer } a opravná faktúra sa nevystavuje.
test-ev-charging-at-most = Miera využitia RK je { $kwh } kWh ÷ ({ $rk } kW × { $hours } h) = { $use }; smie byť najviac { $needed }.

days-not-billed = Na obdobie { $first } až { $last } sa nevzťahuje žiadne rozhodnutie, preto sa táto časť odpočtu nefakturuje.
relieved = Nefakturuje sa: { $what } ({ $clause }).
technological-use = Na technologickú spotrebu sa tarifa za RK neuplatňuje ({ $clause }).
traction-member = RK sa fakturuje spoločne za trakčnú skupinu { $point }.
short-connection-overdue = Dočasný odber sa mal skončiť najneskôr { $day } ({ $clause }).
no-low-band = Odpočet neobsahuje pásmo NT, preto sa celá spotreba fakturuje vo VT.
no-load-share = Hodnota platí za jeden mesiac; odpočet zodpovedá jeho { $share }-násobku.
gaps-accepted = Chýbajú štvrťhodinové hodnoty; fakturácia bola schválená ({ $name }): { $id }

missing-reading = Chýba odpočet za obdobie { $first } až { $last }.
missing-month = Chýba úplný samostatný odpočet za mesiac { $month }.
missing-peak = Chýba nameraný výkon za mesiac { $month }.
missing-adapt-peaks = RK po tarife Adapt závisí od nameraných výkonov, z ktorých niektoré chýbajú.
missing-intervals =
    Chýbajú štvrťhodinové hodnoty { COUNT($days) ->
        [one] v 1 dni
       *[other] v { $days } dňoch
    }, prvýkrát { $day }.
missing-rulebook = Na obdobie { $first } až { $last } sa nevzťahuje žiadne cenové rozhodnutie.
missing-price = Predpis { $rulebook } neurčuje na úrovni { $level } tarifu pre položku: { $what }.
missing-rate = Predpis { $rulebook } neobsahuje sadzbu { $rate }.
missing-fact = Chýba potrebný údaj { $name }.
missing-backup-price = Chýba dohodnutá cena náhradného prívodu: uveďte backup_price_eur_kw ({ $clause }).
missing-transformer = Tabuľka v časti { $clause } nemá stĺpec pre uvedené transformer_kv a transformer_core.
missing-reading-at-change = Chýba odpočet ku dňu zmeny tarify alebo odberateľa.

levy-own-price = Odberné miesto má individuálnu sadzbu.
levy-band = Ročná spotreba { $kwh } kWh patrí do pásma { $number }.
sample-heading = Vzorové vyúčtovania za jeden celý mesiac. Porovnajte ich s vlastným výpočtom.
sample-above-nn = { $name }: MRK { $mrk } kW, { stem-of-type }á RK { $rk } kW, nameraný výkon { $kw } kW, { $kwh } kWh
sample-on-nn = NN { $name }: istič { $breaker } A, nameraný výkon { $kw } kW, { $kwh } kWh
sample-unmetered = NN { $name }: nemeraný odber { $watts } W
sample-total = spolu: { $total } €
sample-agreed-on-nn = NN { $name }: istič { $breaker } A, dohodnutá RK { $rk } A, nameraný výkon { $kw } kW, { $kwh } kWh
correction-line = fakturovaných { $billed } € sa mení na { $becomes } €, rozdiel je { $amount } €.
correction-undone = ruší sa doúčtovanie z ročného vyhodnotenia, rozdiel je { $amount } €.
idle-compensation = Za odstavenú kompenzáciu { $kvar } kvar počas { $hours } h sa odpočítava { $kvarh } kvarh ({ $clause }).
missing-ev-price = Miesto je nabíjacia stanica a predpis { $rulebook } neurčuje tarifu nabíjacích staníc pre položku: { $what }. Patrí do časti [ev_charging.prices].
