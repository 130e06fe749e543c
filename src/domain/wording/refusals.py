"""Why a request was refused. The part of a key after the dot is its stable code."""

WORDS = {
    "refused.late": (
        "The request arrived on {received}, and was due by {due}.",
        "Žiadosť bola doručená {received}, lehota uplynula {due}.",
    ),
    "refused.not-first-of-month": (
        "A change starts on the first day of a month, not on {day}.",
        "Zmena sa vykonáva k prvému dňu mesiaca, nie k {day}.",
    ),
    "refused.not-offered": (
        "{rulebook} does not provide for {what}.",
        "Predpis {rulebook} neupravuje {what}.",
    ),
    "refused.wrong-level": (
        "This is not open to a point on {level}.",
        "Pre odberné miesto na napäťovej úrovni {level} to nie je možné.",
    ),
    "refused.needs-quarter-hour-meter": (
        "This needs a quarter-hour meter (metering A or B).",
        "Podmienkou je priebehové meranie typu A alebo B.",
    ),
    "refused.needs-three-phases": (
        "Adapt is for three-phase points only.",
        "Tarifa Adapt je určená len pre trojfázové odberné miesta.",
    ),
    "refused.needs-inspection-report": (
        "Without a quarter-hour meter, a lower breaker needs an inspection report.",
        "Bez priebehového merania je podmienkou zníženia hodnoty ističa revízna správa.",
    ),
    "refused.rk-above-mrk": (
        "An RK of {rk} {unit} is above the MRK of {mrk} {unit}.",
        "RK {rk} {unit} prekračuje MRK {mrk} {unit}.",
    ),
    "refused.rk-below-minimum": (
        "An RK of {rk} {unit} is below the minimum of {least} {unit}.",
        "RK {rk} {unit} je nižšia ako minimálna hodnota {least} {unit}.",
    ),
    "refused.mrk-below-rk": (
        "MRK cannot fall to {mrk} {unit}, below the agreed RK of {rk} {unit}.",
        "MRK nemožno znížiť na {mrk} {unit}, teda pod dohodnutú RK {rk} {unit}.",
    ),
    "refused.type-not-offered": (
        "There is no {type}-month RK.",
        "{type}-mesačnú RK nemožno dohodnúť.",
    ),
    "refused.type-too-soon": (
        "{old}-month RK may change to {new}-month only after {months} month(s); it began on {since}.",
        "{old}-mesačnú RK možno zmeniť na {new}-mesačnú až po uplynutí {months} mes.; uplatňuje sa od {since}.",
    ),
    "refused.type-in-term": (
        "{old}-month RK may change to {new}-month only at the end of its term, on {end}.",
        "{old}-mesačnú RK možno zmeniť na {new}-mesačnú až po uplynutí zmluvného obdobia, od {end}.",
    ),
    "refused.to-twelve-too-often": (
        "RK may change to 12-month {limit} time(s) a year, and has done so in {year}.",
        "Na dvanásťmesačnú RK možno prejsť najviac {limit}-krát za kalendárny rok; v roku {year} sa tak už stalo.",
    ),
    "refused.decrease-in-term": (
        "RK cannot fall within its term, which renews on {end}.",
        "RK nemožno znížiť počas obdobia, na ktoré je dohodnutá; nové obdobie sa začína {end}.",
    ),
    "refused.increase-in-first-month": (
        "RK cannot rise in the first month of its term.",
        "RK nemožno zvýšiť v prvom mesiaci obdobia, na ktoré je dohodnutá.",
    ),
    "refused.decrease-too-soon": (
        "On NN, a decrease waits {months} months after {what}, which was on {since}.",
        "Na úrovni NN je zníženie možné až po uplynutí {months} mesiacov od {what} ({since}).",
    ),
    "refused.supplier-switch": (
        "RK, MRK and rate cannot change with the supplier switch on {day}.",
        "V rámci zmeny dodávateľa k {day} nemožno meniť RK, MRK ani sadzbu.",
    ),
    "refused.in-trial": (
        "This cannot change in trial operation, which is over from {end}.",
        "Počas skúšobnej prevádzky to nie je možné; bežná prevádzka sa začína {end}.",
    ),
    "refused.under-adapt": (
        "This cannot change under Adapt, which is over from {end}.",
        "Počas uplatňovania tarify Adapt to nie je možné; tarifa sa prestane uplatňovať od {end}.",
    ),
    "refused.trial-too-long": (
        "{months} months of trial operation is more than the {most} allowed.",
        "Skúšobná prevádzka v trvaní {months} mes. presahuje povolené {most} mes.",
    ),
    "refused.trial-once-a-year": (
        "Trial operation is granted once a calendar year, and one began on {since}.",
        "Skúšobná prevádzka je možná raz za kalendárny rok; predchádzajúca sa začala {since}.",
    ),
    "refused.no-trial": (
        "Point {point} has no trial operation to extend.",
        "Odberné miesto {point} nemá skúšobnú prevádzku, ktorú by bolo možné predĺžiť.",
    ),
    "refused.adapt-once-a-year": (
        "Adapt is granted once a calendar year, and was granted from {since}.",
        "Tarifu Adapt možno prideliť raz za kalendárny rok; už bola pridelená od {since}.",
    ),
    "refused.adapt-needs-grant": (
        "{rate} is Adapt: use grant-adapt. For a short connection, connect the point with short_connection.",
        "Sadzba {rate} je Adapt: použite príkaz grant-adapt. Pri krátkodobom odbere uveďte pri pripojení short_connection.",
    ),
    "refused.season-length": (
        "A season lasts {least} to {most} months, not {months}.",
        "Sezónny odber trvá {least} až {most} mesiacov, nie {months}.",
    ),
    "refused.unknown-rate": (
        "There is no rate {rate}. The rates are {name}.",
        "Sadzba {rate} neexistuje. Možné sadzby: {name}.",
    ),
    "refused.rate-required": (
        "A contract on NN needs a rate: {name}.",
        "Zmluva na úrovni NN musí mať sadzbu: {name}.",
    ),
    "refused.rate-for-unmetered": (
        "{rate} is for unmetered points only.",
        "Sadzba {rate} je určená len pre nemerané odbery.",
    ),
    "refused.rate-for-short-connections": (
        "{rate} is for a short connection, which starts a contract of its own.",
        "Sadzba {rate} je určená pre dočasný odber, ktorý má vlastnú zmluvu.",
    ),
    "refused.rate-needs-meter": (
        "{rate} needs a meter.",
        "Sadzba {rate} nie je určená pre nemerané odbery.",
    ),
    "refused.rate-for-households": (
        "{rate} is for households only.",
        "Sadzba {rate} je určená len pre domácnosti.",
    ),
    "refused.rate-not-for-households": (
        "{rate} is not for households or their common parts.",
        "Sadzba {rate} nie je určená pre domácnosti ani spoločné časti bytových domov.",
    ),
    "refused.load-too-large": (
        "An unmetered load of {watts} W is above the limit of {limit} W.",
        "Inštalovaný príkon nemeraného odberu {watts} W presahuje {limit} W.",
    ),
    "refused.too-little-heating": (
        "{rate} needs heating to be {least} % of installed power, not {share} %.",
        "Podmienkou sadzby {rate} je podiel vykurovania najmenej {least} % inštalovaného výkonu, nie {share} %.",
    ),
    "refused.too-many-connections": (
        "A point may have {limit} short connections in a calendar year.",
        "Dočasný odber možno na odbernom mieste pripojiť najviac {limit}-krát za kalendárny rok.",
    ),
    "refused.rate-too-soon": (
        "A rate may change after {months} months, counted from {since}.",
        "Sadzbu možno zmeniť najskôr po uplynutí {months} mesiacov od {since}.",
    ),
    "refused.rate-in-term": (
        "A rate may change only at the end of each {months} months, counted from {since}.",
        "Sadzbu možno zmeniť až po uplynutí doby jej platnosti ({months} mesiacov, opakovane od {since}).",
    ),
    "refused.rate-once-a-year": (
        "A rate may change once a calendar year, and changed on {since}.",
        "Sadzbu možno zmeniť raz za kalendárny rok; naposledy sa zmenila {since}.",
    ),
    "refused.unknown-ground": (
        "There is no relief for {id}. The grounds are {name}.",
        "Úľava z dôvodu {id} neexistuje. Možné dôvody: {name}.",
    ),
    "refused.only-for": (
        "This relief is only for a point with {name}.",
        "Táto úľava je určená len pre odberné miesto s údajom {name}.",
    ),
    "refused.too-many-days": (
        "That makes {days} days this year, and {most} are allowed.",
        "Počet dní v roku by dosiahol {days}; povolených je {most}.",
    ),
    "refused.too-many-hours": (
        "That makes {hours} hours this month, and {most} are allowed.",
        "Počet hodín v mesiaci by dosiahol {hours}; povolených je {most}.",
    ),
    "refused.mrk-too-new": (
        "An unused MRK is reduced only after {months} months, counted from {since}.",
        "Nevyužitú MRK možno znížiť až po uplynutí {months} mesiacov od {since}.",
    ),
    "refused.mrk-is-used": (
        "A peak of {kw} kW reached {percent} % of the MRK of {mrk} kW.",
        "Nameraný výkon {kw} kW dosiahol {percent} % MRK {mrk} kW.",
    ),
    "refused.usage-unknown": (
        "The peak of {month} is not known.",
        "Nameraný výkon za mesiac {month} nie je známy.",
    ),
    "refused.undoes-later-change": (
        "This would make an accepted change unlawful ({name}): {what} from {day}, {id}.",
        "Už prijatá zmena by prestala byť v súlade s pravidlami ({name}): {what} od {day}, {id}.",
    ),
    "refused.unknown-point": ("There is no point {point}.", "Odberné miesto {point} neexistuje."),
    "refused.not-connected": (
        "Point {point} is not connected on {day}.",
        "Odberné miesto {point} nie je k {day} pripojené.",
    ),
    "refused.already-connected": (
        "Point {point} is already connected, since {day}.",
        "Odberné miesto {point} je už pripojené od {day}.",
    ),
    "refused.no-contract": (
        "Point {point} has no contract on {day}.",
        "Odberné miesto {point} nemá k {day} platnú zmluvu.",
    ),
    "refused.no-contract-before": (
        "Point {point} has no contract on the day before {day}.",
        "Odberné miesto {point} nemá v deň pred {day} platnú zmluvu.",
    ),
    "refused.contract-running": (
        "The contract with {customer} still runs on {day}; use change-customer, or end it first.",
        "Zmluva s odberateľom {customer} k {day} stále platí; použite change-customer alebo ju najprv ukončite.",
    ),
    "refused.same-customer": (
        "{customer} is the customer already.",
        "{customer} už je odberateľom na tomto mieste.",
    ),
    "refused.only-on-nn": (
        "{name} is for NN, and this point is on {level}.",
        "Údaj {name} platí len pre úroveň NN; toto odberné miesto je na úrovni {level}.",
    ),
    "refused.no-rulebook": (
        "No rulebook covers {day} or any day before it.",
        "Na deň {day} ani na žiadny skorší sa nevzťahuje žiadne prijaté rozhodnutie.",
    ),
    "refused.no-operator": (
        "Adopt a rulebook before connecting a point.",
        "Pred pripojením odberného miesta treba prijať cenové rozhodnutie.",
    ),
    "refused.unknown-operator": (
        "No operator {operator} has adopted a rulebook.",
        "Prevádzkovateľ {operator} nemá prijaté žiadne cenové rozhodnutie.",
    ),
    "refused.which-operator": (
        "There are several operators; name one of {name}.",
        "Prevádzkovateľov je viac; uveďte jedného z nich: {name}.",
    ),
    "refused.empty-period": (
        "The rulebook would end on {last}, before it starts on {first}.",
        "Platnosť rozhodnutia by sa skončila {last}, skôr než sa {first} začne.",
    ),
    "refused.reading-overlaps": (
        "It overlaps the reading for {first} to {last}; only one for that same period replaces it.",
        "Prekrýva sa s odpočtom za obdobie {first} až {last}; nahradiť ho môže len odpočet za to isté obdobie.",
    ),
    "refused.day-overlaps": (
        "Its quarter-hours for {day} overlap the earlier ones only in part; send the whole day.",
        "Štvrťhodinové hodnoty za {day} sa so skoršími prekrývajú len sčasti; pošlite celý deň.",
    ),
    "refused.losses-mixed": (
        "Only some of the data for {month} includes transformer losses; send the whole month one way.",
        "Straty transformátora zahŕňa len časť údajov za mesiac {month}; pošlite celý mesiac jednotne.",
    ),
    "refused.unmetered": ("Point {point} has no meter.", "Odberné miesto {point} nemá meradlo."),
    "refused.no-gaps": (
        "No meter data for {month} has gaps.",
        "Za mesiac {month} neexistujú priebehové údaje s medzerami.",
    ),
    "refused.period-not-over": ("The period runs until {day}.", "Obdobie trvá do {day}."),
    "refused.id-taken": (
        "The id {id} belongs to another command, at position {position}.",
        "Značku {id} už má iný príkaz, na pozícii {position}.",
    ),
    "refused.unknown-target": (
        "No accepted command has the id {id}.",
        "Žiadny prijatý príkaz nemá značku {id}.",
    ),
    "refused.not-retractable": (
        "{id} cannot be retracted: closings, documents, refusals and retractions stand.",
        "{id} nemožno stornovať: uzávierky, doklady, zamietnutia a storná zostávajú v platnosti.",
    ),
    "refused.already-retracted": ("{id} is retracted already.", "Príkaz {id} už bol stornovaný."),
    "refused.point-in-use": (
        "Point {point} has a contract, changes or readings; retract those first.",
        "Odberné miesto {point} má zmluvu, zmeny alebo odpočty; najprv stornujte tie.",
    ),
    "refused.built-upon": (
        "The reading at position {position} includes this data; retract that first.",
        "Tieto údaje sú zahrnuté v odpočte na pozícii {position}; najprv stornujte ten.",
    ),
    "what.trial": ("trial operation", "skúšobnú prevádzku"),
    "what.adapt": ("Adapt", "tarifu Adapt"),
    "what.season": ("a declared season", "sezónny odber s nahlásenou sezónou"),
    "what.relief": ("relief from charges", "úľavy z platieb"),
    "what.rebilling": ("billing a rate again", "dofakturovanie v inej sadzbe"),
    "what.imposed-rk": ("an RK set by the operator", "určenie RK prevádzkovateľom"),
    "what.unused-mrk": ("reducing an unused MRK", "zníženie nevyužitej MRK"),
    "what.rk-change": ("the last change of RK", "poslednej zmeny RK"),
    "what.rk-decrease": ("the last decrease of RK", "posledného zníženia RK"),
    "what.mrk-change": ("the last change of MRK", "poslednej zmeny MRK"),
}
