"""The headings of a list. Its roles are the fields of the commands, and a few that help to read."""

from functools import cache, lru_cache

from ...tables.headings import Heading, with_its_month
from ...tables.units import ELECTRIC, UNIT_OF, Unit, without_units
from ...tables.vocabulary import means, pattern, role_of
from ..names import column_named

BANDED = ("kwh", "state_from", "state_until")
"""The fields that have a twin for the low band."""
SUMMED = {"kwh", "kwh_nt", "kwh_total", "kwh_delivered", "kvarh", "kvarh_supplied"}
PEAKS = {"max_kw", "max_kw_blocked", "max_kw_delivered"}
MEASURED = SUMMED | PEAKS | {"state_until", "state_until_nt"}
OF_A_READING = MEASURED | {"state_from", "state_from_nt"}
ANY_QUANTITY = ("kwh", "max_kw", "kvarh")
"""A column such as "Hodnota" or "4/2018" holds one of these. Something else has to say which."""


@lru_cache(maxsize=4096)
def heading(title: str) -> Heading:
    return with_its_month(title, undated, OF_A_READING)


def undated(words: str) -> Heading | None:
    if (found := _known(words)) and found.role not in UNIT_OF:
        return found
    bare, units = without_units(words)
    band = next((name for name in ("high_band", "low_band") if pattern(name).search(bare)), "")
    found = _known(bare) or _in_other_words(bare, band)
    if not found or not all(_may_show(found, unit) for unit in units):
        return None
    roles = ("kwh_total",) if found.role == "sum" and units else found.roles
    if units and len(roles) > 1 and roles != ANY_QUANTITY:
        roles = tuple(r for r in roles if UNIT_OF[r].measures == units[0].measures) or roles
    return Heading(roles, units, found.rank, band)


def _known(words: str) -> Heading | None:
    if not words or means("any_quantity", words):
        return Heading(ANY_QUANTITY)
    if ranked := role_of("list", words):
        return Heading(ranked[:1], rank=ranked[1])
    return Heading(_fields_by_name()[words]) if words in _fields_by_name() else None


@cache
def _fields_by_name() -> dict[str, tuple[str, ...]]:
    """The names "RK (kW)" and "RK (A)" share the bare name "rk"."""
    found: dict[str, dict[str, None]] = {}
    for name, field in column_named().items():
        found.setdefault(without_units(name)[0] if field in UNIT_OF else name, {})[field] = None
    return {name: tuple(fields) for name, fields in found.items()}


def _in_other_words(bare: str, band: str) -> Heading | None:
    """Such as "Nameraná spotreba elektriny v nízkom pásme"."""
    rest = pattern(band).sub("", bare) if band else bare
    found = _known(" ".join(pattern("filler").sub("", rest).split()))
    if not found or not band:
        return found
    suffix = "_nt" if band == "low_band" else ""
    roles = tuple(role + suffix for role in found.roles if role in (*BANDED, "state"))
    return found._replace(roles=roles) if roles else None


def _may_show(found: Heading, unit: Unit) -> bool:
    if found.roles == ANY_QUANTITY:
        return unit.measures in ELECTRIC
    if found.role in UNIT_OF:  # "kV" is a slip for "kW", and euros are no quantity
        return unit.measures not in ("V", "€", "€/Wh") or "transformer_kv" in found.roles
    others = {"breaker": "A", "third_party_breaker": "A", "sum": "Wh"}
    return unit.measures == others.get(found.role)
