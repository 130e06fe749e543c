"""Events, the agenda and warnings, each in one sentence."""

WORDS = {
    "event.point.connected": ("connection", "pripojenie"),
    "event.point.updated": ("update of the point", "zmena údajov miesta"),
    "event.point.mrk-increased": ("higher MRK", "zvýšenie MRK"),
    "event.point.mrk-reduced": ("lower MRK", "zníženie MRK"),
    "event.contract.started": ("start of a contract", "začiatok zmluvy"),
    "event.contract.ended": ("end of the contract", "ukončenie zmluvy"),
    "event.contract.customer-changed": ("change of customer", "zmena odberateľa"),
    "event.contract.rk-agreed": ("change of RK", "zmena RK"),
    "event.contract.rk-type-changed": ("change of RK type", "zmena typu RK"),
    "event.contract.rk-imposed": ("RK set by the operator", "určenie RK prevádzkovateľom"),
    "event.contract.rate-changed": ("change of rate", "zmena sadzby"),
    "event.contract.rate-rebilled": ("rate billed again", "dofakturovanie v inej sadzbe"),
    "event.contract.trial-started": ("trial operation", "skúšobná prevádzka"),
    "event.contract.trial-extended": ("extension of the trial", "predĺženie skúšobnej prevádzky"),
    "event.contract.adapt-granted": ("Adapt", "tarifa Adapt"),
    "event.contract.season-granted": ("season", "sezónny odber"),
    "event.contract.relief-granted": ("relief", "úľava"),
    "event.contract.supplier-switched": ("supplier switch", "zmena dodávateľa"),
    "log.point.connected": (
        "Connected on {voltage} from {effective}: MRK {mrk}, metering {metering}.",
        "Pripojenie na úrovni {voltage} od {effective}: MRK {mrk}, meranie {metering}.",
    ),
    "log.point.updated": ("From {effective}: {name}.", "Od {effective}: {name}."),
    "log.point.reading-recorded": (
        "Reading for {first} to {last}: {kwh} kWh.",
        "Odpočet za {first} až {last}: {kwh} kWh.",
    ),
    "log.point.reading-recorded.peak": (
        "Reading for {first} to {last}: {kwh} kWh, peak {max_kw} kW.",
        "Odpočet za {first} až {last}: {kwh} kWh, nameraný výkon {max_kw} kW.",
    ),
    "log.point.reading-recorded.file": (
        "Reading for {first} to {last}: {kwh} kWh, peak {max_kw} kW, from {name}.",
        "Odpočet za {first} až {last}: {kwh} kWh, nameraný výkon {max_kw} kW, zo súboru {name}.",
    ),
    "log.point.gaps-accepted": (
        "Gaps in {month} accepted: {reason}",
        "Schválené chýbajúce hodnoty za mesiac {month}: {reason}",
    ),
    "log.retracted": ("Event {target} retracted: {reason}", "Storno udalosti {target}: {reason}"),
    "log.contract.started": (
        "Contract with {customer} from {effective}.",
        "Zmluva s odberateľom {customer} od {effective}.",
    ),
    "log.contract.started.rk": (
        "Contract with {customer} from {effective}, RK {rk}.",
        "Zmluva s odberateľom {customer} od {effective}, RK {rk}.",
    ),
    "log.contract.ended": ("No contract from {effective}.", "Zmluva neplatí od {effective}."),
    "log.contract.customer-changed": (
        "{customer} is the customer from {effective}.",
        "Od {effective} je odberateľom {customer}.",
    ),
    "log.contract.handed-over": (
        "The earlier contract ends, and is handed over to {customer} on {effective}.",
        "Doterajšia zmluva sa končí; miesto od {effective} preberá {customer}.",
    ),
    "log.contract.rk-imposed": (
        "The operator sets RK from {effective}.",
        "RK od {effective} určil prevádzkovateľ.",
    ),
    "log.contract.rk-cut": (
        "RK cut to the new MRK, {rk} {unit}, from {effective}.",
        "RK znížená na novú MRK {rk} {unit} od {effective}.",
    ),
    "log.contract.rk-lifted": (
        "RK lifted to the new minimum, {rk} {unit}, from {effective}.",
        "RK zvýšená na novú minimálnu hodnotu {rk} {unit} od {effective}.",
    ),
    "log.contract.rate-changed": ("Rate {rate} from {effective}.", "Sadzba {rate} od {effective}."),
    "log.contract.rate-rebilled": (
        "Billed again as {rate} from {effective}: {reason}",
        "Dofakturovanie v sadzbe {rate} od {effective}: {reason}",
    ),
    "log.contract.trial-started": (
        "Trial operation from {effective} for {months} month(s), for {purpose}.",
        "Skúšobná prevádzka od {effective} na {months} mes.; účel: {purpose}.",
    ),
    "log.contract.trial-extended": (
        "Trial operation extended from {effective} by {months} month(s).",
        "Skúšobná prevádzka predĺžená od {effective} o {months} mes.",
    ),
    "log.contract.adapt-granted": (
        "Adapt from {effective}, for {purpose}.",
        "Tarifa Adapt od {effective}; účel: {purpose}.",
    ),
    "log.contract.season-granted": (
        "Season of {year}: months {name}.",
        "Sezóna roka {year}: mesiace {name}.",
    ),
    "log.contract.relief-granted": (
        "Relief for {ground}, {effective} to {last}.",
        "Úľava ({ground}) za {effective} až {last}.",
    ),
    "log.contract.supplier-switched": (
        "{supplier} supplies from {effective}.",
        "Od {effective} je dodávateľom {supplier}.",
    ),
    "log.office.rulebook-adopted": (
        "{rulebook} applies from {first}.",
        "Predpis {rulebook} sa uplatňuje od {first}.",
    ),
    "log.request-refused": ("Refused {name}: {id}.", "Zamietnutý príkaz {name}: {id}."),
    "log.statement-issued": (
        "Statement {number} for {month}: {total} €.",
        "Vyúčtovanie č. {number} za mesiac {month}: {total} €.",
    ),
    "log.correction-issued": (
        "Correction {number}: {total} €.",
        "Opravný doklad č. {number}: {total} €.",
    ),
    "log.point.mrk-increased": (
        "MRK raised to {mrk} from {effective}.",
        "Zvýšenie MRK na {mrk} od {effective}.",
    ),
    "log.point.mrk-increased.free": (
        "MRK raised to {mrk} from {effective}. Free of the connection fee.",
        "Zvýšenie MRK na {mrk} od {effective}. Cena za pripojenie sa neuplatňuje.",
    ),
    "log.point.mrk-reduced": (
        "MRK reduced to {mrk} from {effective}.",
        "Zníženie MRK na {mrk} od {effective}.",
    ),
    "log.point.mrk-reduced.returnable": (
        "MRK reduced to {mrk} from {effective}. A return is free of the connection fee if asked by {free_return_until}.",
        "Zníženie MRK na {mrk} od {effective}. Návrat na pôvodnú hodnotu je bez ceny za pripojenie, ak sa oň požiada do {free_return_until}.",
    ),
    "log.contract.rk-agreed": ("RK {rk} from {effective}.", "RK {rk} od {effective}."),
    "log.contract.rk-agreed.free": (
        "RK {rk} from {effective}. Free of the connection fee.",
        "RK {rk} od {effective}. Cena za pripojenie sa neuplatňuje.",
    ),
    "log.contract.rk-agreed.returnable": (
        "RK {rk} from {effective}. A return is free of the connection fee if asked by {free_return_until}.",
        "RK {rk} od {effective}. Návrat na pôvodnú hodnotu je bez ceny za pripojenie, ak sa oň požiada do {free_return_until}.",
    ),
    "log.contract.rk-type-changed": (
        "{rk_type}-month RK {rk} from {effective}.",
        "{rk_type}-mesačná RK {rk} od {effective}.",
    ),
    "log.contract.rk-type-changed.free": (
        "{rk_type}-month RK {rk} from {effective}. Free of the connection fee.",
        "{rk_type}-mesačná RK {rk} od {effective}. Cena za pripojenie sa neuplatňuje.",
    ),
    "log.contract.rk-type-changed.returnable": (
        "{rk_type}-month RK {rk} from {effective}. A return is free of the connection fee if asked by {free_return_until}.",
        "{rk_type}-mesačná RK {rk} od {effective}. Návrat na pôvodnú hodnotu je bez ceny za pripojenie, ak sa oň požiada do {free_return_until}.",
    ),
    "purpose.capacity": ("finding the RK", "spresnenie výkonových požiadaviek"),
    "purpose.compensation": ("setting up compensation", "nastavenie kompenzačného zariadenia"),
    "purpose.both": (
        "finding the RK and setting up compensation",
        "spresnenie výkonových požiadaviek a nastavenie kompenzácie",
    ),
    "purpose.seasonal": ("seasonal use", "sezónny odber"),
    "purpose.flood": ("flood protection", "protipovodňová ochrana"),
    "agenda.rk-deadline": (
        "Last day to change the {type}-month RK of {rk} {unit}, which renews on {day}.",
        "Posledný deň na zmenu {type}-mesačnej RK {rk} {unit}, ktorá sa obnovuje {day}.",
    ),
    "agenda.trial-ends": ("Last day of trial operation.", "Posledný deň skúšobnej prevádzky."),
    "agenda.rk-after-trial": (
        "Last day to agree the RK that follows the trial from {day}.",
        "Posledný deň na dohodnutie RK po skúšobnej prevádzke, platnej od {day}.",
    ),
    "agenda.adapt-renewal": (
        "Last day to renew Adapt from {day}.",
        "Posledný deň na žiadosť o tarifu Adapt od {day}.",
    ),
    "agenda.adapt-at-risk": (
        "Adapt is heading for a failed test in {year}: the best months hold {share} %, and {needed} % is needed.",
        "Hrozí nesplnenie podmienok tarify Adapt za rok {year}: na sezónu pripadá {share} %, podmienkou je {needed} %.",
    ),
    "agenda.settle-year": (
        "Settle {year}, and send any correction.",
        "Vyhodnoťte rok {year} a zašlite prípadnú opravnú faktúru.",
    ),
    "agenda.test-blocked": (
        "The test of {year} is blocked by a missing reading or price.",
        "Vyhodnoteniu roka {year} bráni chýbajúci odpočet alebo tarifa.",
    ),
    "agenda.missing-reading": (
        "No reading for {first} to {last}.",
        "Chýba odpočet za obdobie {first} až {last}.",
    ),
    "agenda.gaps": (
        "Quarter-hours of {month} are missing: get them, or accept the gaps.",
        "Za mesiac {month} chýbajú štvrťhodinové hodnoty: doplňte ich alebo schváľte fakturáciu bez nich.",
    ),
    "agenda.free-return": (
        "Last day to ask, free of the connection fee, for the value given up on {day}.",
        "Posledný deň na žiadosť o bezplatný návrat na hodnotu spred zníženia k {day}.",
    ),
    "agenda.short-connection": (
        "A short connection must end: it may last {days} days.",
        "Dočasný odber sa musí skončiť: môže trvať najviac {days} dní.",
    ),
    "agenda.rate-misfit": (
        "{kwh} kWh within a year does not fit the rate {rate}.",
        "Ročná spotreba {kwh} kWh nezodpovedá sadzbe {rate}.",
    ),
    "agenda.unused-mrk": (
        "MRK is not used, and is due to be reduced to {kw} kW unless agreed otherwise.",
        "MRK sa nevyužíva; ak sa nedohodne inak, zníži sa na {kw} kW.",
    ),
    "option.raise-rk": ("Raise RK, up to {rk} {unit}", "Zvýšiť RK, najviac na {rk} {unit}"),
    "option.lower-rk": ("Lower RK, down to {rk} {unit}", "Znížiť RK, najmenej na {rk} {unit}"),
    "option.type": ("Change to {type}-month RK", "Prejsť na {type}-mesačnú RK"),
    "option.lower-mrk": ("Lower MRK", "Znížiť MRK"),
    "option.rate": ("Change to the rate {rate}", "Prejsť na sadzbu {rate}"),
    "option.trial": ("Start trial operation", "Začať skúšobnú prevádzku"),
    "option.adapt": ("Have Adapt", "Získať tarifu Adapt"),
    "meter.unknown": (
        "{file}: {count} value(s) are unknown, and count as missing (rows {name}).",
        "{file}: neznáme hodnoty ({count}) sa považujú za chýbajúce (riadky {name}).",
    ),
    "meter.negative": (
        "{file}: {count} value(s) are negative, and count as missing (rows {name}).",
        "{file}: záporné hodnoty ({count}) sa považujú za chýbajúce (riadky {name}).",
    ),
    "meter.conflict": (
        "{file}: {count} rows give different values for the same quarter-hour, which counts as missing (rows {name}).",
        "{file}: riadky ({count}) uvádzajú pre tú istú štvrťhodinu rôzne hodnoty; považuje sa za chýbajúcu (riadky {name}).",
    ),
    "meter.gaps": (
        "{point}, {month}: quarter-hours are missing on {days} day(s), first on {day}.",
        "{point}, {month}: chýbajú štvrťhodinové hodnoty (počet dní: {days}), prvýkrát {day}.",
    ),
    "meter.eic": (
        "{point} has the shape of an EIC, but a wrong check character.",
        "{point} má tvar kódu EIC, ale nesprávny kontrolný znak.",
    ),
    "rulebook-ends": (
        "The last rulebook of operator {operator} ends on {day}; later days cannot be billed.",
        "Posledné cenové rozhodnutie prevádzkovateľa {operator} platí do {day}; neskoršie dni nebude možné fakturovať.",
    ),
    "rulebook-ended": (
        "The last rulebook of operator {operator} ended on {day}; later days cannot be billed.",
        "Posledné cenové rozhodnutie prevádzkovateľa {operator} platilo do {day}; neskoršie dni nemožno fakturovať.",
    ),
    "judged-by-ended": (
        "{point}: no rulebook covers {day}, so {rulebook} judged the request.",
        "{point}: na deň {day} sa nevzťahuje žiadne rozhodnutie, žiadosť sa preto posúdila podľa {rulebook}.",
    ),
    "not-judged": (
        "{point}: {day} is before the first rulebook, so the change was checked only against MRK.",
        "{point}: deň {day} predchádza prvému rozhodnutiu, zmena sa preto overila len voči MRK.",
    ),
    "held-back": (
        "{count} statement(s) of {month} are incomplete, and were not issued; `bill` shows what is missing.",
        "Neúplné vyúčtovania za mesiac {month} ({count}) neboli vystavené; čo chýba, ukáže príkaz `bill`.",
    ),
    "sheet-skipped": (
        "{file} is hidden or has no header that was recognised, and was not read.",
        "{file} je skrytý alebo nemá rozpoznanú hlavičku, preto sa nenačítal.",
    ),
    "columns-skipped": (
        "{file}: these columns are not known, and were not read: {name}.",
        "{file}: tieto stĺpce nie sú známe, preto sa nenačítali: {name}.",
    ),
    "meter.replaced": (
        "{point}: later data replaces other values on {days} day(s), first on {day}.",
        "{point}: neskoršie údaje nahrádzajú odlišné hodnoty (počet dní: {days}), prvýkrát {day}.",
    ),
    "energy-above-peak": (
        "{point}, {month}: the energy is more than its peak allows; check both.",
        "{point}, {month}: spotreba je vyššia, než umožňuje nameraný výkon; skontrolujte oba údaje.",
    ),
    "dated-ahead": (
        "{name} is dated {day}, which is in the future.",
        "Príkaz {name} má dátum {day}, ktorý ešte nenastal.",
    ),
    "agenda.close-month": ("Close {month}.", "Uzavrite mesiac {month}."),
}
