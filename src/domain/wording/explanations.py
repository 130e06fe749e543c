"""How a line came about, and what a statement lacks."""

WORDS = {
    "rk.agreed": (
        "RK is {rk} {unit}, agreed as {type}-month.",
        "Dohodnutá je {type}-mesačná RK {rk} {unit}.",
    ),
    "rk.cut": (
        "RK is {rk} {unit}, {type}-month, cut to MRK.",
        "{type}-mesačná RK bola znížená na hodnotu MRK {rk} {unit}.",
    ),
    "rk.lifted": (
        "RK is {rk} {unit}, {type}-month, lifted to the minimum.",
        "{type}-mesačná RK bola zvýšená na minimálnu hodnotu {rk} {unit}.",
    ),
    "rk.lapsed": (
        "Adapt lapsed to a monthly RK of {rk} {unit}.",
        "Po skončení tarify Adapt sa uplatňuje mesačná RK {rk} {unit}.",
    ),
    "rk.imposed": (
        "The operator's call went unanswered, so a monthly RK of {rk} {unit} applies.",
        "Odberateľ na výzvu neoznámil RK, preto sa uplatňuje mesačná RK {rk} {unit}.",
    ),
    "rk.breaker": (
        "RK equals the breaker, {phases}×{rk} A.",
        "RK sa rovná hodnote hlavného ističa {phases}×{rk} A.",
    ),
    "rk.none": ("No RK is agreed.", "RK nie je dohodnutá."),
    "rk.adapt": (
        "Under Adapt the peak is billed: {rk} {unit}.",
        "Pri tarife Adapt sa fakturuje nameraný výkon: {rk} {unit}.",
    ),
    "rk.trial": (
        "In trial operation RK is the peak × {factor}: {rk} {unit}.",
        "V skúšobnej prevádzke je RK nameraný výkon × {factor}: {rk} {unit}.",
    ),
    "rk.ratchet": (
        "It may not fall below the month before: {rk} {unit}.",
        "Nesmie byť nižšia ako v predchádzajúcom mesiaci: {rk} {unit}.",
    ),
    "rk.bounded": (
        "It stays between the minimum RK and MRK: {rk} {unit}.",
        "Zostáva medzi minimálnou RK a MRK: {rk} {unit}.",
    ),
    "rk.traction": (
        "RK is the group's summed peak of {kw} kW, and at least {percent} % of its MRK, {floor} kW.",
        "RK je najvyšší súčet výkonov skupiny {kw} kW, najmenej však {percent} % jej MRK, teda {floor} kW.",
    ),
    "rk.repriced": (
        "Priced again with a monthly RK of {rk} {unit}: the highest peak of {kw} kW, and at least {percent} % of MRK, {least} {unit}.",
        "Spätne sa uplatňuje mesačná RK {rk} {unit}: najvyšší nameraný výkon {kw} kW, najmenej však {percent} % MRK, teda {least} {unit}.",
    ),
    "peak.kw": ("The peak was {kw} kW.", "Nameraný výkon bol {kw} kW."),
    "peak.amperes-3": (
        "The peak was {kw} kW ÷ (√3 × 0.4 × 0.95) = {amperes} A.",
        "Nameraný výkon bol {kw} kW ÷ (√3 × 0,4 × 0,95) = {amperes} A.",
    ),
    "peak.amperes-1": (
        "The peak was {kw} kW ÷ (0.23 × 0.95) = {amperes} A.",
        "Nameraný výkon bol {kw} kW ÷ (0,23 × 0,95) = {amperes} A.",
    ),
    "peak.blocked": (
        "RK is judged while the heating is blocked ({clause}).",
        "RK sa vyhodnocuje v čase blokovania vykurovania ({clause}).",
    ),
    "price.type": (
        "{type}-month RK costs {price} €/{unit}.",
        "Tarifa za {type}-mesačnú RK je {price} €/{unit}.",
    ),
    "price.from": ("The price is that of {clause}.", "Tarifa je určená v ustanovení {clause}."),
    "amperes.of-1": (
        "The price is for one phase, so 3 × {amperes} A count as {quantity} A.",
        "Tarifa platí pre jednu fázu, preto sa 3 × {amperes} A počíta ako {quantity} A.",
    ),
    "amperes.of-3": (
        "The price is for three phases, so {amperes} A on one count as {quantity} A.",
        "Tarifa platí pre trojfázový istič, preto sa jednofázových {amperes} A počíta ako {quantity} A.",
    ),
    "band.within": (
        "{phases}×{amperes} A lies in the band up to {phases}×{top} A.",
        "Hodnota {phases}×{amperes} A patrí do pásma do {phases}×{top} A vrátane.",
    ),
    "band.above": (
        "{phases}×{amperes} A is above {phases}×{top} A, so each started ampere is paid.",
        "Hodnota {phases}×{amperes} A je nad {phases}×{top} A, preto sa platí za každý aj začatý ampér.",
    ),
    "share.month": (
        "{days} of the month's {of} days ({clause}).",
        "Pomerná časť: {days} z {of} dní mesiaca ({clause}).",
    ),
    "share.year": (
        "{days} days, each at 1/{of} of twelve months ({clause}).",
        "Počet dní: {days}, každý za 1/{of} dvanásťnásobku mesačnej platby ({clause}).",
    ),
    "share.reading": (
        "{days} of the reading's {of} days.",
        "Pomerná časť: {days} z {of} dní obdobia odpočtu.",
    ),
    "backup.share": (
        "A backup feeder pays {percent} % of the price.",
        "Za ďalšie napájacie vedenie sa platí {percent} % tarify.",
    ),
    "backup.agreed": (
        "A backup feeder pays its agreed price.",
        "Za náhradný prívod sa platí osobitne dohodnutá cena.",
    ),
    "producer.own": (
        "The producer's RK is {percent} % of {kw} kW, {rk} kW, and the offtake's is {offtake} kW. Only the higher is paid.",
        "RK výrobcu je {percent} % z {kw} kW, teda {rk} kW; RK odberu je {offtake} kW. Platí sa len vyššia z nich.",
    ),
    "producer.third-party": (
        "Others' generation downstream pays in addition: {percent} % of {kw} kW is {rk} kW.",
        "Za výrobu iných osôb v miestnej sústave sa platí navyše: {percent} % z {kw} kW je {rk} kW.",
    ),
    "unmetered": (
        "Each started 10 W of {watts} W is paid.",
        "Platí sa za každých aj začatých 10 W z {watts} W.",
    ),
    "transformer": (
        "The agreed RK of {rk} kW, in MW, ÷ 0.95.",
        "Dohodnutá RK {rk} kW, prepočítaná na MW, ÷ 0,95.",
    ),
    "secondary-metering": (
        "Metered behind the transformer, so {percent} % is added to {kwh} kWh ({clause}).",
        "Meranie je na sekundárnej strane transformátora, preto sa k {kwh} kWh pripočítavajú straty {percent} % ({clause}).",
    ),
    "over.rk-overrun": (
        "The peak of {peak} {unit} is above the RK of {limit} {unit}.",
        "Nameraný výkon {peak} {unit} prekročil RK {limit} {unit}.",
    ),
    "over.mrk-overrun": (
        "The peak of {peak} {unit} is above the MRK of {limit} {unit}.",
        "Nameraný výkon {peak} {unit} prekročil MRK {limit} {unit}.",
    ),
    "over.delivery": (
        "Delivery of {peak} {unit} is above the producer's MRK of {limit} {unit}.",
        "Dodávaný výkon {peak} {unit} prekročil MRK výrobcu {limit} {unit}.",
    ),
    "over.multiple": (
        "Each {unit} over costs {times} × {price} €.",
        "Za každý prekročený {unit} sa platí {times} × {price} €.",
    ),
    "over.lump-sum": (
        "It costs {times} × the month's capacity payment of {payment} €, once.",
        "Platí sa jednorazovo {times}-násobok mesačnej platby za príkon {payment} €.",
    ),
    "over.unpriced": ("The decision has no price for it.", "Rozhodnutie zaň neurčuje tarifu."),
    "over.as-capacity": (
        "The excess is billed as capacity, at the price of monthly RK.",
        "Rozdiel sa fakturuje v tarife mesačnej RK.",
    ),
    "no-load": (
        "An uncompensated transformer adds {kvarh} kvarh × {hours} ({clause}).",
        "Za nevykompenzovaný transformátor sa pripočítava {kvarh} kvarh × {hours} ({clause}).",
    ),
    "tangent": (
        "tg φ is {kvarh} kvarh ÷ {kwh} kWh = {tangent}, for which the table gives {percent} %.",
        "tg φ je {kvarh} kvarh ÷ {kwh} kWh = {tangent}, čomu v tabuľke zodpovedá prirážka {percent} %.",
    ),
    "base.peak": (
        "Its base is the peak at the price of RK, {capacity} €, plus {kwh} kWh × {price} €.",
        "Základom je nameraný výkon v tarife za RK, {capacity} €, a {kwh} kWh × {price} €.",
    ),
    "base.payment": (
        "Its base is the capacity payment, {capacity} €, plus {kwh} kWh × {price} €.",
        "Základom je platba za výkon, {capacity} €, a {kwh} kWh × {price} €.",
    ),
    "test.under": ("The yearly test under {clause}.", "Ročné vyhodnotenie podľa {clause}."),
    "test.adapt": (
        "The best {months} months hold {part} of {whole} kWh, {share} %; {needed} % is needed.",
        "Na {months} mes. s najvyšším odberom pripadá {part} z {whole} kWh, teda {share} %; podmienkou je {needed} %.",
    ),
    "test.season": (
        "The {months} declared months hold {part} of {whole} kWh, {share} %; {needed} % is needed.",
        "Na {months} mes. sezóny pripadá {part} z {whole} kWh, teda {share} %; podmienkou je {needed} %.",
    ),
    "test.ev-charging": (
        "RK was used at {kwh} kWh ÷ ({rk} kW × {hours} h) = {use}; more than {needed} is needed.",
        "Miera využitia RK je {kwh} kWh ÷ ({rk} kW × {hours} h) = {use}; musí byť vyššia ako {needed}.",
    ),
    "test.not-issued": (
        "The difference of {total} € is in favour of {customer}, and is not issued.",
        "Rozdiel {total} € je v prospech odberateľa {customer} a opravná faktúra sa nevystavuje.",
    ),
    "days-not-billed": (
        "No rulebook covers {first} to {last}, so that share of the reading is not billed.",
        "Na obdobie {first} až {last} sa nevzťahuje žiadne rozhodnutie, preto sa táto časť odpočtu nefakturuje.",
    ),
    "relieved": ("Not charged: {what} ({clause}).", "Nefakturuje sa: {what} ({clause})."),
    "technological-use": (
        "Technological use pays nothing for RK ({clause}).",
        "Na technologickú spotrebu sa tarifa za RK neuplatňuje ({clause}).",
    ),
    "traction-member": (
        "Its RK is billed with the traction group {point}.",
        "RK sa fakturuje spoločne za trakčnú skupinu {point}.",
    ),
    "short-connection-overdue": (
        "A short connection had to end by {day} ({clause}).",
        "Dočasný odber sa mal skončiť najneskôr {day} ({clause}).",
    ),
    "no-low-band": (
        "The reading has no low band, so all its energy is billed in the high band.",
        "Odpočet neobsahuje pásmo NT, preto sa celá spotreba fakturuje vo VT.",
    ),
    "gaps-accepted": (
        "Quarter-hours are missing; {name} accepted that: {id}",
        "Chýbajú štvrťhodinové hodnoty; fakturácia bola schválená ({name}): {id}",
    ),
    "missing.reading": (
        "No reading for {first} to {last}.",
        "Chýba odpočet za obdobie {first} až {last}.",
    ),
    "missing.month": (
        "No whole reading of its own for {month}.",
        "Chýba úplný samostatný odpočet za mesiac {month}.",
    ),
    "missing.peak": ("No peak for {month}.", "Chýba nameraný výkon za mesiac {month}."),
    "missing.adapt-peaks": (
        "The RK after Adapt rests on peaks that are not all known.",
        "RK po tarife Adapt závisí od nameraných výkonov, z ktorých niektoré chýbajú.",
    ),
    "missing.intervals": (
        "Quarter-hours are missing on {days} day(s), first on {day}.",
        "Chýbajú štvrťhodinové hodnoty (počet dní: {days}), prvýkrát {day}.",
    ),
    "missing.rulebook": (
        "No rulebook covers {first} to {last}.",
        "Na obdobie {first} až {last} sa nevzťahuje žiadne cenové rozhodnutie.",
    ),
    "missing.price": (
        "{rulebook} has no price on {level} for: {what}.",
        "Predpis {rulebook} neurčuje na úrovni {level} tarifu pre položku: {what}.",
    ),
    "missing.rate": (
        "{rulebook} has no rate {rate}.",
        "Predpis {rulebook} neobsahuje sadzbu {rate}.",
    ),
    "missing.fact": ("{name} is needed, and is not known.", "Chýba potrebný údaj {name}."),
    "missing.backup-price": (
        "The backup feeder's agreed price is not known: give backup_price_eur_kw ({clause}).",
        "Chýba dohodnutá cena náhradného prívodu: uveďte backup_price_eur_kw ({clause}).",
    ),
    "missing.transformer": (
        "The table in {clause} has no column for this transformer_kv and transformer_core.",
        "Tabuľka v časti {clause} nemá stĺpec pre uvedené transformer_kv a transformer_core.",
    ),
    "missing.reading-at-change": (
        "No reading was taken when the price or the customer changed.",
        "Chýba odpočet ku dňu zmeny tarify alebo odberateľa.",
    ),
    "reading.lift_to_minimum": (
        "An RK under the day's minimum is lifted to it, and stays lifted.",
        "RK nižšia ako minimálna hodnota sa na ňu zvýši a zvýšená zostáva.",
    ),
    "reading.mrk_cuts_rk": (
        "An MRK reduced below RK cuts RK, as 0101/2017/E III.12 says.",
        "Znížením MRK pod RK sa znižuje aj RK, ako uvádza 0101/2017/E III.12.",
    ),
    "reading.minimum_on_nn": (
        "The minimum of 20 % of MRK holds on NN too.",
        "Minimálna hodnota 20 % MRK platí aj na úrovni NN.",
    ),
    "reading.overruns_stack": (
        "Whether the RK overrun runs on above MRK (by default it does).",
        "Či sa prekročenie RK počíta aj nad MRK (predvolene áno).",
    ),
    "reading.equal_rk_pays_mrk_overrun_only": (
        "Whether an RK equal to MRK pays the MRK overrun alone (by default it does).",
        "Či sa pri RK rovnej MRK platí len prekročenie MRK (predvolene áno).",
    ),
    "reading.overruns_prorated": (
        "Whether an overrun is prorated in part of a month (by default it is not).",
        "Či sa prekročenie v neucelenom mesiaci kráti (predvolene nie).",
    ),
    "reading.no_rk_overrun_times": (
        "With no RK agreed, the whole peak is an overrun at a multiple of the monthly price.",
        "Bez dohodnutej RK je prekročením celý nameraný výkon, v násobku tarify mesačnej RK.",
    ),
    "reading.ampere_from_band": (
        "An ampere costs the band's payment ÷ RK, and the peak is taken to one decimal.",
        "Cena ampéra je platba za pásmo ÷ RK a výkon sa zaokrúhľuje na jedno desatinné miesto.",
    ),
    "reading.shared_reading_peak": (
        "Which of two customers who share a reading pays its overruns (by default the later).",
        "Kto pri spoločnom odpočte dvoch odberateľov platí prekročenie (predvolene neskorší).",
    ),
    "reading.split_reading_by_days": (
        "With no reading at a change of price or customer, energy is split by days.",
        "Bez odpočtu ku dňu zmeny tarify alebo odberateľa sa spotreba delí podľa dní.",
    ),
    "reading.nn_by_the_day": (
        "On NN, the rule per day prevails over the rule per month.",
        "Na úrovni NN má výpočet za každý deň prednosť pred delením počtom dní mesiaca.",
    ),
    "reading.trial_at_peak": (
        "The decision cites an article that it lacks; a trial is billed by its peak.",
        "Rozhodnutie odkazuje na článok, ktorý neobsahuje; skúšobná prevádzka sa fakturuje podľa nameraného výkonu.",
    ),
    "reading.trial_within_bounds": (
        "A trial's billable RK stays between the minimum RK and MRK.",
        "Fakturovaná RK v skúšobnej prevádzke zostáva medzi minimálnou RK a MRK.",
    ),
    "reading.trial_ratchet_from_month_before": (
        '"The month before" includes the one before the trial.',
        "Predchádzajúcim mesiacom je aj mesiac pred začiatkom skúšobnej prevádzky.",
    ),
    "reading.adapt_minimum_percent": (
        "The least RK billed under Adapt (by default there is none).",
        "Najnižšia RK fakturovaná pri tarife Adapt (predvolene žiadna).",
    ),
    "reading.adapt_capped_at_mrk": (
        "Whether the RK billed under Adapt stops at MRK (by default it does not).",
        "Či je výkon fakturovaný pri tarife Adapt obmedzený hodnotou MRK (predvolene nie).",
    ),
    "reading.adapt_best_months": (
        "Our interpretation adapt_best_months: by default the season is any months, not only consecutive ones.",
        "Náš výklad adapt_best_months: sezónu predvolene tvoria ľubovoľné, nielen po sebe idúce mesiace.",
    ),
    "reading.adapt_tests_whole_year": (
        "Our interpretation adapt_tests_whole_year: by default the months before the grant count too.",
        "Náš výklad adapt_tests_whole_year: predvolene sa započítavajú aj mesiace pred pridelením tarify.",
    ),
    "reading.adapt_one_rk_for_period": (
        "Whether a failed Adapt year has one RK for the whole period (by default it has).",
        "Či sa pri nesplnení podmienok tarify Adapt uplatní jedna RK na celé obdobie (predvolene áno).",
    ),
    "reading.adapt_reprices_energy_and_fee": (
        "Whether energy is priced again too, and the monthly fee falls away (by default yes).",
        "Či sa prepočíta aj tarifa za prácu a odpadne platba za odberné miesto (predvolene áno).",
    ),
    "reading.off_season_repriced": (
        "The months outside the season are priced again, as the later decrees say.",
        "Prepočítavajú sa mesiace mimo sezóny, ako to určujú neskoršie vyhlášky.",
    ),
    "reading.test_from_decree": (
        "The decision has no test of its own, so the decree's applies, as it stood on 31 December.",
        "Rozhodnutie vyhodnotenie neupravuje, preto sa použije vyhláška v znení k 31. decembru.",
    ),
    "reading.season_peak": (
        "Which peak prices a failed season again (by default the whole year's).",
        "Ktorý nameraný výkon sa použije pri nesplnení podmienok sezóny (predvolene najvyšší v roku).",
    ),
    "reading.season_overruns_fall_away": (
        "Whether those months' RK overruns fall away (by default they do).",
        "Či v týchto mesiacoch odpadá prekročenie RK (predvolene áno).",
    ),
    "reading.losses_at_ceiling": (
        "Transformer losses are added at their ceiling.",
        "Straty transformátora sa pripočítavajú v najvyššej povolenej výške.",
    ),
    "reading.transformer_fee_per": (
        "How often the transformer fee is due (by default every month).",
        "Ako často sa platí poplatok za transformačný výkon (predvolene mesačne).",
    ),
    "reading.tg_phi_rounding": (
        "How tg φ is rounded to three decimals before the table (by default half up).",
        "Ako sa tg φ zaokrúhľuje na tri desatinné miesta (predvolene matematicky).",
    ),
    "reading.power_factor_prices_peak_at": (
        "Which type of RK prices the peak (by default the contract's).",
        "V tarife ktorého typu RK sa oceňuje nameraný výkon (predvolene dohodnutého).",
    ),
    "reading.reactive_supply_scope": (
        "Reactive supply is charged to the same points as the power factor.",
        "Jalová dodávka sa fakturuje tým istým odberným miestam ako nedodržanie účinníka.",
    ),
    "due-less-issued": (
        "{due} € now due, less {issued} € issued",
        "má byť {due} €, vystavené bolo {issued} €",
    ),
}
