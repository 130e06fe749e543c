"""The Slovak names of columns, commands and choices."""

from ...locales import language
from ..tables.values import folded

# The first of each is the one that the template shows.
COLUMNS = {
    "command": "príkaz, úkon, operácia, typ príkazu",
    "received": "doručené, prijaté, dátum doručenia, dátum prijatia, doručené dňa, prijaté dňa",
    "id": "značka, číslo žiadosti, referencia, identifikátor",
    "by": "zadal, zapísal, autor",
    "note": "poznámka, poznámky",
    "point": "odberné miesto, OM, EIC, EIC kód, miesto, číslo odberného miesta, "
    "číslo OM, kód EIC, delivery point",
    "effective": "účinnosť, účinnosť od, platnosť od, platí od, dátum účinnosti, účinné od, "
    "dátum pripojenia",
    "rulebook": "rozhodnutie, cenové rozhodnutie, cenník",
    "operator": "prevádzkovateľ, PDS",
    "from": "od, obdobie od, dátum od",
    "until": "do, obdobie do, dátum do",
    "voltage": "napäťová úroveň, napätie, úroveň, napäťová hladina",
    "metering": "meranie, typ merania",
    "mrk_kw": "MRK (kW), MRK, maximálna rezervovaná kapacita",
    "breaker": "istič, hlavný istič, hodnota ističa",
    "customer": "odberateľ, zákazník, názov odberateľa, meno odberateľa",
    "supplier": "dodávateľ",
    "rate": "sadzba, tarifa, distribučná sadzba",
    "rk_kw": "RK (kW), rezervovaná kapacita (kW)",
    "rk_a": "RK (A), rezervovaná kapacita (A)",
    "rk_type": "typ RK, typ rezervovanej kapacity",
    "inspection_report": "revízna správa",
    "months": "počet mesiacov, mesiace",
    "purpose": "účel",
    "year": "rok",
    "season": "sezóna, mesiace sezóny",
    "month": "mesiac, obdobie, period, fakturačné obdobie, zúčtovacie obdobie, mesiac a rok",
    "kwh": "spotreba (kWh), kWh VT, VT, VT (kWh), spotreba, odber (kWh), spotreba VT, "
    "energia, consumption, energy",
    "kwh_nt": "spotreba NT (kWh), NT, NT (kWh), spotreba NT",
    "max_kw": "nameraný výkon (kW), nameraný výkon, maximum, maximum (kW), max výkon, špička, "
    "maximálny výkon, štvrťhodinové maximum, namerané maximum, Pmax, peak",
    "max_kw_blocked": "výkon pri blokovaní (kW)",
    "kvarh": "jalový odber (kvarh), jalový odber",
    "kvarh_supplied": "jalová dodávka (kvarh), jalová dodávka",
    "kwh_delivered": "dodávka (kWh)",
    "max_kw_delivered": "výkon dodávky (kW)",
    "includes_losses": "so stratami",
    "meter": "číslo elektromera, elektromer, výrobné číslo elektromera, výrobné číslo, "
    "č. elektromera, číslo meradla, meradlo, sériové číslo, meter number, serial number",
    "state_from": "počiatočný stav, počiatočný stav VT, stav od, stav na začiatku, "
    "začiatočný stav, predchádzajúci stav, minulý stav, starý stav, poč. stav, "
    "počiatočný stav elektromera",
    "state_until": "konečný stav, konečný stav VT, stav do, stav na konci, koncový stav, "
    "nový stav, aktuálny stav, súčasný stav, kon. stav, stav elektromera, "
    "konečný stav elektromera",
    "state_from_nt": "počiatočný stav NT",
    "state_until_nt": "konečný stav NT",
    "multiplier": "násobiteľ, násobiteľ elektromera, koeficient, konštanta, konštanta elektromera, "
    "prevod, násobok, nás., násob., koef., konšt.",
    "digits": "počet číslic, počet cifier, počet miest číselníka",
    "estimated": "odhad, odhadnuté, odhadovaný",
    "connected": "opravený deň pripojenia",
    "contract": "deň opravovanej zmluvy",
    "clear": "vymazať údaje",
    "target": "cieľ, stornovaný príkaz",
    "reason": "dôvod",
    "ground": "dôvod úľavy",
    "hours": "hodiny",
    "idle_kvar": "výkon odstavenej kompenzácie (kvar)",
    "by_agreement": "dohodou",
    "changed_use": "zmena charakteru odberu",
    "recheck": "prepočítať všetko",
    "secondary_metering": "sekundárne meranie",
    "operator_transformer": "transformátor prevádzkovateľa",
    "transformer_kva": "transformátor (kVA)",
    "transformer_kv": "transformátor (kV)",
    "transformer_core": "plechy transformátora",
    "read_every": "odpočet každý, interval odpočtu, perióda odpočtu, frekvencia odpočtu",
    "no_breaker": "bez ističa",
    "installed_w": "inštalovaný príkon (W)",
    "unmetered_use": "druh nemeraného odberu",
    "short_connection": "krátkodobý odber",
    "use": "využitie",
    "vulnerable": "zraniteľný odberateľ",
    "yearly_kwh": "ročná spotreba (kWh)",
    "heating_percent": "podiel vykurovania (%)",
    "heat_pump_percent": "podiel tepelného čerpadla (%)",
    "blocked_hours": "hodiny blokovania",
    "low_band_hours": "hodiny NT",
    "generation_kw": "inštalovaný výkon výroby (kW), výroba (kW)",
    "generation_mrk_kw": "MRK výroby (kW)",
    "generation_kind": "druh výroby",
    "third_party_generation_kw": "výroba tretích osôb (kW)",
    "third_party_voltage": "napäťová úroveň výroby tretích osôb",
    "third_party_breaker": "istič výroby tretích osôb",
    "delivery_only": "len dodávka",
    "technological_use": "technologická spotreba",
    "self_producer": "samovýrobca",
    "backup_feeder": "náhradný prívod",
    "backup_price_eur_kw": "cena náhradného prívodu (EUR/kW)",
    "traction_group": "trakčná skupina",
    "traction_ineligible": "neoprávnene v trakčnej skupine",
    "ev_charging": "nabíjacia stanica",
    "eic_code": "EIC na faktúru",
    "payer": "platiteľ, platiteľ faktúr, kto platí",
    "confirmed": "potvrdené",
    "keep_charges": "ponechať poplatky",
    "party": "strana, zmluvná strana, kód strany",
    "name": "názov, meno, obchodné meno",
    "street": "ulica, ulica a číslo",
    "city": "obec, mesto",
    "postcode": "PSČ",
    "country": "krajina, štát",
    "ico": "IČO",
    "dic": "DIČ",
    "vat_id": "IČ DPH",
    "register": "zápis v registri",
    "email": "e-mail",
    "iban": "IBAN",
    "due_days": "splatnosť (dni), splatnosť v dňoch, splatnosť",
    "footer": "päta faktúry",
    "per_kwh": "cena za kWh (EUR), cena za kWh",
    "per_month": "cena za mesiac (EUR), cena za mesiac",
    "once": "jednorazovo (EUR), jednorazovo",
    "vat_percent": "sadzba DPH (%)",
    "vat_exemption": "dôvod oslobodenia od DPH",
}
OF_INVOICING = frozenset(list(COLUMNS)[list(COLUMNS).index("party") :])
"""Clerks have columns of their own with these headings, so they count only where they belong."""
COMMANDS = {
    "adopt-rulebook": "prijatie rozhodnutia",
    "connect": "pripojenie",
    "update-point": "zmena údajov miesta",
    "start-contract": "začiatok zmluvy, nová zmluva",
    "change-rk": "zmena RK",
    "impose-rk": "určenie RK",
    "change-mrk": "zmena MRK",
    "reduce-unused-mrk": "zníženie nevyužitej MRK",
    "change-rate": "zmena sadzby",
    "rebill-rate": "dofakturovanie sadzby",
    "start-trial": "skúšobná prevádzka",
    "extend-trial": "predĺženie skúšobnej prevádzky",
    "grant-adapt": "pridelenie Adapt",
    "grant-season": "sezónny odber",
    "grant-relief": "úľava",
    "agree-charge": "dohodnutá platba",
    "switch-supplier": "zmena dodávateľa",
    "change-customer": "zmena odberateľa",
    "end-contract": "ukončenie zmluvy",
    "reading": "odpočet",
    "confirm-reading": "potvrdenie odpočtu",
    "mend-point": "oprava údajov miesta",
    "accept-gaps": "prijatie neúplných dát",
    "close-month": "uzávierka mesiaca, uzávierka",
    "settle-year": "ročné vyhodnotenie",
    "register-party": "registrácia strany",
    "issue-invoices": "vystavenie faktúr, fakturácia",
    "forget-party": "vymazanie strany",
    "retract": "storno",
}
# Columns that are no fields, but say how to read the others.
HELPERS = {
    "unit": "jednotka, jednotky, merná jednotka, MJ, m. j., units",
    "band": "pásmo, tarifné pásmo, časové pásmo, VT/NT",
    "quantity": "veličina, meraná veličina, ukazovateľ",
    "kwh_total": "spotreba spolu, spotreba celkom, celková spotreba, odber spolu, celkový odber, "
    "spolu spotreba, spotreba VT + NT, total consumption",
    "sum": "spolu, celkom, súčet, total",
    "kind_of_reading": "typ odpočtu, druh odpočtu, spôsob odpočtu",
}
# Looser headings. One is read only where no other column has its field, and the first here wins.
STAND_INS = {
    "point": "odb. miesto, č. OM, č. odberného miesta, kód OM, ID OM, označenie OM, "
    "kód odberného miesta, odberné miesto (EIC), EIC OM, EIC odberného miesta, miesto spotreby, "
    "miesto odberu, názov OM, názov odberného miesta",
    "month": "mes., rok/mesiac, mesiac/rok, rok a mesiac, za mesiac, za obdobie, mesiac spotreby, "
    "fakturačný mesiac, obdobie spotreby",
    "kwh": "odobraté množstvo, odobratá energia, odobratá elektrina, spotrebovaná energia, "
    "elektrina",
    "max_kw": "max. 1/4 hod. výkon, 1/4 hod. maximum, 1/4 h max., nameraný max. výkon, "
    "max. nameraný výkon, najvyšší výkon, štvrťhodinový výkon, 15 min. maximum",
    "kvarh": "jalová induktívna, jalová induktívna energia, jalová spotreba, "
    "odber jalovej energie, jalová energia odber",
    "kvarh_supplied": "jalová kapacitná, jalová kapacitná energia, dodávka jalovej energie, "
    "jalová energia dodávka",
}
STAND_INS_OF_POINTS = {
    "point": STAND_INS["point"],
    "rk_type": "druh RK, typ kapacity, druh rezervovanej kapacity",
    "secondary_metering": "meranie na sekundárnej strane, meranie na NN strane, "
    "meranie na strane NN",
}
VOLTAGES = {
    "NN": "nízke, nízke napätie, 0.4 kV, 400 V, 230 V",
    "VN": "vysoké, vysoké napätie, 22 kV, 6 kV, 10 kV",
    "VVN": "veľmi vysoké, veľmi vysoké napätie, 110 kV",
}
RK_TYPES = {
    "12": "ročná, ročný, dvanásťmesačná, 12-mesačná, 12 mesiacov, 12 mes., 12M",
    "3": "štvrťročná, štvrťročný, kvartálna, trojmesačná, 3-mesačná, 3 mesiace, 3 mes., 3M",
    "1": "mesačná, mesačný, jednomesačná, 1-mesačná, 1 mesiac, 1 mes., 1M",
}
CHOICES = {
    "none": "žiadne, bez merania, nemerané",
    "old": "staré",
    "new": "nové",
    "capacity": "výkon, kapacita",
    "compensation": "kompenzácia",
    "both": "oboje",
    "seasonal": "sezónny",
    "flood": "povodeň, protipovodňová ochrana",
    "month": "mesiac, mesačne, mesačný, monthly",
    "year": "rok, ročne, ročný, yearly",
    "household": "domácnosť",
    "business": "podnikanie",
    "common-parts": "spoločné časti",
    "steady": "stály odber, stály",
    "alarm": "poplachové zariadenie, siréna",
    "railway": "železničné zabezpečenie",
    "other": "iný, iná",
    "hydro": "vodná elektráreň",
    "pumped-storage": "prečerpávacia elektráreň",
    "ancillary": "podporné služby",
    "traction": "trakcia",
    "customer": "odberateľ, zákazník",
    "supplier": "dodávateľ",
}


def title_of(field: str) -> str:
    """What a message calls a field: in Slovak, its heading."""
    names = (COLUMNS | HELPERS).get(field) if language() == "sk" else None
    return f"„{names.split(',')[0]}“" if names else field


def _index(names: dict[str, str]) -> dict[str, str]:
    return {folded(n): own for own, others in names.items() for n in (own, *others.split(","))}


COLUMN_NAMED, COMMAND_NAMED, CHOICE_NAMED = _index(COLUMNS), _index(COMMANDS), _index(CHOICES)
HELPER_NAMED = _index(HELPERS)
VOLTAGE_NAMED = _index(VOLTAGES)
CHOICES_OF = {
    "voltage": VOLTAGE_NAMED,
    "rk_type": _index(RK_TYPES),
    "metering": _index({kind: f"typ {kind}" for kind in "ABC"}),
}
"""Words that mean a choice only in one field."""
