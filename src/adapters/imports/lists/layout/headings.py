"""What the heading of a column says: a field, and perhaps its unit, its band and its month."""

import difflib
import re
from collections.abc import Collection
from datetime import date, timedelta
from functools import cache, lru_cache
from typing import NamedTuple

from ....tables.units import UNIT_OF, Unit, spelt, without_units
from ....tables.values import MONTH_NUMBERS, folded, named_month
from ...names import HELPER_NAMED, column_named

BANDED = ("kwh", "state_from", "state_until")
"""The fields that have a twin for the low band."""
SUMMED = frozenset(("kwh", "kwh_nt", "kwh_total", "kwh_delivered", "kvarh", "kvarh_supplied"))
PEAKS = frozenset(("max_kw", "max_kw_blocked", "max_kw_delivered"))
MEASURED = SUMMED | PEAKS | {"state_until", "state_until_nt"}
OF_A_READING = MEASURED | {"state_from", "state_from_nt"}
ANY_QUANTITY = ("kwh", "max_kw", "kvarh")
"""A column such as "Hodnota" or "4/2018" holds one of these. Something else has to say which."""


class Heading(NamedTuple):
    fields: tuple[str, ...] = ()
    """None if it is not known, and several if only the unit tells which."""
    units: tuple[Unit, ...] = ()
    band: str = ""
    month: int | None = None
    year: int | None = None

    @property
    def name(self) -> str:
        return self.fields[0] if self.fields else ""

    @property
    def period(self) -> tuple[int | None, int | None]:
        return self.year, self.month


@cache
def _by_bare_name() -> dict[str, tuple[str, ...]]:
    """The names "RK (kW)" and "RK (A)" share the bare name "rk"."""
    found: dict[str, dict[str, None]] = {}
    for name, field in (column_named() | HELPER_NAMED).items():
        found.setdefault(without_units(name)[0] if field in UNIT_OF else name, {})[field] = None
    any_quantity = dict.fromkeys(("", "hodnota", "mnozstvo", "value"), ANY_QUANTITY)
    return {name: tuple(fields) for name, fields in found.items()} | any_quantity


_FILLERS = re.compile(
    r"\b(za (mesiac|obdobie)|mes|mesacn[ay]|elektriny|(el|elektrickej) energie|cinn[ay]"
    r"|namerana|skutocn[ay]|fakturovan[ay]|k fakturacii|za)\b"
)
_BANDS = {
    "vt": re.compile(r"\b(v )?(vt|t1|(vysok\w+|high) (tarif\w*|pasm\w+|band))\b"),
    "nt": re.compile(r"\b(v )?(nt|t2|(nizk\w+|low) (tarif\w*|pasm\w+|band))\b"),
}
_YEAR = r"(?P<year>(?:19|20|21)\d\d)"
_NUMBER = r"(?P<month>0?[1-9]|1[0-2])"
_NAME = rf"(?P<month>{'|'.join(MONTH_NUMBERS)})"
_DATED_STATE = re.compile(
    rf"stav(?P<before>( \w+)*?)( ku?)?( dnu)? (?P<day>\d\d?) {_NUMBER} {_YEAR}(?P<after>.*)"
)
_OF_THE_YEAR = re.compile(rf"(spotreba )?(spolu|celkom|total)( za)?( rok)?( {_YEAR})?")
_MONTHS = [
    re.compile(pattern)
    for pattern in (
        rf"^{_YEAR} {_NUMBER} 0?1(?: 00 00 00)?\b(?! \d)",  # a month, as a spreadsheet holds it
        rf"^0?1 {_NUMBER} {_YEAR}\b",
        rf"(?<!\d )\b{_NUMBER} {_YEAR}\b(?! \d)",
        rf"(?<!\d )\b{_YEAR} {_NUMBER}\b(?! \d)",
        rf"(?<!\d )\b{_NAME}(?: {_YEAR})?\b(?! \d)",
        rf"\b{_YEAR} {_NAME}\b",
    )
]


@lru_cache(maxsize=4096)
def heading(title: str) -> Heading:
    if not (words := spelt(title[:200])):
        return Heading()
    if found := _undated(words):
        return found
    if named := named_month(title):
        return Heading(ANY_QUANTITY, month=named[1], year=named[0])
    if _OF_THE_YEAR.fullmatch((bare := without_units(words))[0]):
        return Heading(("kwh_total",), bare[1]) if bare[1] else Heading(("sum",))
    for pattern in _MONTHS:
        if dated := pattern.search(words):
            found = _undated(pattern.sub("", words, 1).strip())
            if found and OF_A_READING.issuperset(found.fields):
                month = MONTH_NUMBERS.get(dated["month"]) or int(dated["month"])
                return found._replace(month=month, year=int(dated["year"] or 0) or None)
    return Heading(units=without_units(words)[1])


def _undated(words: str) -> Heading | None:
    if (field := column_named().get(words)) and field not in UNIT_OF:
        return Heading((field,))
    bare, units = without_units(words)
    band = ""
    fields = _by_bare_name().get(bare)
    for name, pattern in _BANDS.items():
        if pattern.search(bare) and not band:
            band, bare = name, pattern.sub("", bare)
    if fields is None:
        fields = _by_bare_name().get(" ".join(_FILLERS.sub("", bare).split()))
        if fields and band:
            ending = "_nt" if band == "nt" else ""
            fields = tuple(field + ending for field in fields if field in BANDED)
    if not fields or (units and fields[0] not in UNIT_OF and not _may_show(fields[0], units)):
        return None
    if "transformer_kv" not in fields and any(unit.measures == "V" for unit in units):
        return None  # "kV" is a slip for "kW"
    if fields[0] == "sum" and units:
        fields = ("kwh_total",)
    if units and len(fields) > 1 and fields != ANY_QUANTITY:
        fields = tuple(f for f in fields if UNIT_OF[f].measures == units[0].measures) or fields
    return Heading(fields, units, band)


def _may_show(field: str, units: tuple[Unit, ...]) -> bool:
    """A breaker is in amperes, but they are part of its text."""
    shown = {"breaker": "A", "third_party_breaker": "A", "sum": "Wh"}.get(field)
    return all(unit.measures == shown for unit in units)


def dated_state(title: str) -> tuple[Heading, date] | None:
    """Of a state at the turn of a month: its heading as an end, and the day that begins then."""
    if not (found := _DATED_STATE.fullmatch(spelt(title[:200]))):
        return None
    try:
        day = date(int(found["year"]), int(found["month"]), int(found["day"]))
    except ValueError:
        return None
    day += timedelta(days=day.day != 1)
    own = _undated(f"konecny stav{found['before']}{found['after']}")
    return (own, day) if own and day.day == 1 else None


def band_named(text: str) -> str | None:
    """It is "vt", "nt", or "" for a rate that has only one."""
    words = folded(text)
    if re.fullmatch(r"jt|1t|jednotarif\w*|jednopasm\w*|single", words):
        return ""
    words = {"vysoka": "vt", "vysoke": "vt", "high": "vt", "1 8 1": "vt"}.get(words, words)
    words = {"nizka": "nt", "nizke": "nt", "low": "nt", "1 8 2": "nt"}.get(words, words)
    return next((name for name, pattern in _BANDS.items() if pattern.fullmatch(words)), None)


_CLERKS_OWN = re.compile(
    r"p c|por c|poradie|poradove cislo|cislo|no|ico|dic|ic dph|adresa|ulica|obec|mesto|psc|okres"
    r"|nazov|meno|popis|firma|kontakt|e ?mail|telefon|mobil|iban|cislo zmluvy|zmluva|cena|suma"
    r"|odpocital|odcital|name|address|street|city|town|phone|price|amount"
)
_HARMLESS = re.compile(
    r"\b(cena|ceny|suma|eur|dph|faktur[ay]|platb\w+|zaloh\w+|poplat\w+|price|amount|invoice|vat"
    r"|vlani|vlanajs\w+|(minul|predch)\w* (rok|mesiac|obdob)\w*|(last|previous) (year|month)"
    r"|plan\w*|priemer\w*|average|predpoklad\w*|ocakavan\w+|rozdiel|difference|kontrol\w+|check"
    r"|datum|date|cas|time|cislo|kod|nazov|name|adresa|vyrobca|typ elektromera|pocet faz)\b"
)
_A_REMARK = re.compile(r"(pozn|poznamka|note|info)\b")
_AN_END = re.compile(
    r"ukoncen|odpojen|zrusen|^storno|^nefakturovat|koniec zmluvy"
    r"|zanik|(plat|ucinn)\w+ do\b|zmluva do\b|\bend\b|valid (to|until)"
)
_BEARING = re.compile(
    r"\b(spotreb|odber\b|odberu\b|odpocet\b|dodavk|vykon|prikon|jalov|indukt|kapacit|energi|stav\b"
    r"|nasob|koef|konstant|prevod|[mp]t[pn]\b|faktor|^k$|korekci|oprav|dopocet|strat|istic"
    r"|sadzb|tarif|pasm|zlav|prirazk|kwp\b"
    r"|[vn]t\b|t[12]\b|m?rk\b|max|jednotk|sekundar|trakc|zranit|[12] 8 \d|consum|usage|energy|peak"
    r"|power|reactive|state\b|ratio|factor|multipl|loss|correction|band\b|unit\b|[\d ]+$)"
)


@lru_cache(maxsize=1024)
def may_be_a_month(title: str) -> bool:
    """Such as "Setember" or "Novem. 2018"."""
    word = re.sub(r" \d+$", "", folded(title[:40]))
    return len(word) > 3 and any(
        name.startswith(word) or difflib.SequenceMatcher(None, word, name).ratio() > 0.8
        for name in MONTH_NUMBERS
    )


def is_a_remark(title: str) -> bool:
    return bool(_A_REMARK.match(folded(title[:200])))


def tells_of_an_end(title: str) -> bool:
    return bool(_AN_END.search(folded(title[:200])))


def is_harmless(title: str) -> bool:
    words = folded(title[:200])
    return bool(_CLERKS_OWN.fullmatch(words) or _HARMLESS.search(words))


def misspelt(title: str, wanted: Collection[str]) -> str | None:
    """The known heading that this one nearly is, among those of the `wanted` fields."""
    words = folded(title[:100])
    if _CLERKS_OWN.fullmatch(words) or _A_REMARK.match(words):
        return None
    known = [name for name, field in column_named().items() if field in wanted]
    close = difflib.get_close_matches(words, known, 1, 0.8)
    other = _HARMLESS.search(words)  # "Spotreba vlani" is no slip for "Spotreba VT"
    return close[0] if close and (not other or other[0] in close[0]) else None


@lru_cache(maxsize=1024)
def may_bear_on_an_amount(title: str) -> bool:
    words = spelt(title[:200])
    if _A_REMARK.match(words):
        return False
    if _AN_END.search(words):
        return True
    has_unit = any(unit.measures != "%" for unit in without_units(words)[1])
    return not _HARMLESS.search(words) and bool(has_unit or _BEARING.search(words))
