"""The headings of a table of quarter-hours. A series may go by words, a sign or an OBIS code."""

import re
from functools import lru_cache

from ...tables.headings import LOOSE, Heading, without_suffix
from ...tables.ratios import names_a_ratio
from ...tables.units import ELECTRIC, Unit, without_units
from ...tables.vocabulary import VOCABULARY, compiled, meaning, mentions, pattern, role_of, spelt

SERIES = ("power", "delivered", "reactive", "reactive_supplied")
LOW_BAND = "low_band"
"""A further column of offtake, which is added to it."""
SERIES_NAMED = {
    **dict.fromkeys(("kw", "kwh", "value"), "power"),
    **dict.fromkeys(("kw_nt", "kwh_nt"), LOW_BAND),
    **dict.fromkeys(("kw_delivered", "kwh_delivered"), "delivered"),
    **dict.fromkeys(("kvar", "kvarh"), "reactive"),
    **dict.fromkeys(("kvar_supplied", "kvarh_supplied"), "reactive_supplied"),
}
"""The roles by which a user names each series."""
TIMES = ("time", "start", "end", "date")
ROLES = (*SERIES_NAMED, *TIMES, "point", "meter", "status", "unit", "direction", "multiplier")

_OBIS = re.compile(
    r"(?<![\d.])(?P<medium>\d-\d+:)?(?P<quantity>[1-8])[._ ](?P<kind>[45689]|29)"
    r"(?:[._ ](?P<tariff>\d))?(?![\d.:])"
)
# An OBIS code's quantity. 5 and 8 are the quadrants in which active power is drawn.
_QUANTITIES = dict(zip("123458", (*SERIES, *SERIES[2:]), strict=True))
_SIGNED = re.compile(
    r"(?:^|[\s(\[])(?:([-+])(A|P|Q|R[ic]?)|(A|P|Q|R[ic]?)([-+])(?!\d))(?![A-Za-z])"
)
_SIGNS = {"+A": "power", "+P": "power", "-A": "delivered", "-P": "delivered"}
_SIGNS |= dict.fromkeys(("+Q", "+R", "+Ri"), "reactive")
_SIGNS |= dict.fromkeys(("-Q", "-R", "-Rc"), "reactive_supplied")


def obis(title: str) -> re.Match[str] | None:
    """Return its code, with the groups `quantity`, `kind` and `tariff`."""
    code = _OBIS.search(without_suffix(title))
    is_dotted = code and _units_in(title) and " " not in code[0]
    return code if code and (code["medium"] or code["tariff"] or is_dotted) else None


def is_a_register(title: str) -> bool | None:
    """Return None if the heading leaves that open."""
    if code := obis(title):
        return code["kind"] == "8"
    return mentions("register", title) or spelt(title).startswith("stav ") or None


@lru_cache(maxsize=4096)
def heading(title: str) -> Heading:
    """Its role is a series, "status_" with a series, or another such as "point"."""
    words, units = spelt(without_suffix(title)), _units_in(title)
    for clock in VOCABULARY["cells"]["clock"].values():
        words = compiled(clock).sub("", words).strip()
    if ranked := role_of("meter", words):
        return Heading(ranked[:1], rank=ranked[1])
    series, rank = _series_of(title, " ".join(pattern("status").sub("", words).split()), units)
    if series and mentions("status", words):
        return Heading((f"status_{series}",))
    if series:
        return Heading((series,), units, rank)
    return Heading(("ratio",)) if not units and names_a_ratio(title) else Heading(units=units)


def _units_in(title: str) -> tuple[Unit, ...]:
    _, units = without_units(spelt(without_suffix(title)))
    return tuple(unit for unit in units if unit.measures != "A")


def _series_of(title: str, words: str, units: tuple[Unit, ...]) -> tuple[str | None, int]:
    """Return it with its rank. A sum goes before its quadrant, and a usual word before others."""
    if code := obis(title):
        # A maximum, or the register of one tariff, is not a whole series.
        is_whole = code["kind"] != "6" and code["tariff"] in (None, "0")
        return _QUANTITIES.get(code["quantity"]) if is_whole else None, code["quantity"] > "4"
    if sign := _SIGNED.search(title.replace("−", "-")):
        return _SIGNS.get((sign[1] or sign[4]) + (sign[2] or sign[3])), 0
    if any(unit.measures not in ELECTRIC for unit in units):
        return None, 0
    bare, is_reactive = without_units(words)[0], any(unit.is_reactive for unit in units)
    if ranked := role_of("series", bare) or (("power", 0) if units and not bare else None):
        turned = dict(zip(SERIES, SERIES[2:], strict=False)) if is_reactive else {}
        return turned.get(ranked[0], ranked[0]), ranked[1] * 2 * LOOSE
    if is_reactive and mentions("inductive", bare) != mentions("capacitive", bare):
        return "reactive" if mentions("inductive", bare) else "reactive_supplied", 0
    return None, 0


def series_marked(text: str) -> str | None:
    """Return the series that a cell or a title names, such as "-A" or "Činná dodávka"."""
    said = heading(text).role
    return meaning("direction", text) or (said if said in SERIES else None)


def is_offtake(text: str) -> bool:
    """Tell whether the name of a profile or a quantity leaves it possible that it is offtake."""
    if series_marked(text) or obis(text):
        return series_marked(text) == "power"
    return not mentions("other_series", text)
