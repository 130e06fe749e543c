"""The Slovak names of columns, commands and choices."""

from functools import cache

from ...locales import language, made, wordings_under
from ..tables.values import folded

OF_INVOICING = frozenset(
    [
        "party",
        "name",
        "street",
        "city",
        "postcode",
        "country",
        "ico",
        "dic",
        "vat_id",
        "register",
        "email",
        "iban",
        "due_days",
        "footer",
        "per_kwh",
        "per_month",
        "once",
        "vat_percent",
        "vat_exemption",
    ]
)
"""Clerks have columns of their own with these headings, so they count only where they belong."""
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


@cache
def columns() -> dict[str, str]:
    """Return each field's Slovak headings. They stand in `locales` with all other words."""
    return wordings_under("slovak-column-", "sk")


@cache
def commands() -> dict[str, str]:
    return wordings_under("slovak-command-", "sk")


@cache
def column_named() -> dict[str, str]:
    return _index(columns())


@cache
def command_named() -> dict[str, str]:
    return _index(commands())


def title_of(field: str) -> str:
    """Return what a message calls a field: in Slovak, its heading."""
    return made(_title_of, field)


def _title_of(field: str) -> str:
    names = (columns() | HELPERS).get(field) if language() == "sk" else None
    return f"„{names.split(',')[0]}“" if names else field


def _index(names: dict[str, str]) -> dict[str, str]:
    return {folded(n): own for own, others in names.items() for n in (own, *others.split(","))}


CHOICE_NAMED = _index(CHOICES)
HELPER_NAMED = _index(HELPERS)
VOLTAGE_NAMED = _index(VOLTAGES)
CHOICES_OF = {
    "voltage": VOLTAGE_NAMED,
    "rk_type": _index(RK_TYPES),
    "metering": _index({kind: f"typ {kind}" for kind in "ABC"}),
}
"""Words that mean a choice only in one field."""
