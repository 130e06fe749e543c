"""What the heading of a column says that the column holds."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...tables.options import Clock
from ...tables.values import folded
from .ratios import names_a_ratio
from .units import UNIT, MeterUnit, units_in, words

SERIES = ("power", "delivered", "reactive", "reactive_supplied")
POINT = "point|eic|eic kod|om|odberne miesto|miesto"
_ROLES = {
    "point": POINT,
    "start": "start|interval start|zaciatok|zaciatok intervalu|cas od|od|from|datum a cas od",
    "end": "end|interval end|koniec|koniec intervalu|cas do|do|until|to|datum a cas (merania|do)",
    "time": "time|timestamp|datetime|cas|datum a cas|casova znacka",
    "date": "date|day|datum|den",
    "period": "perioda|period",
    "status": "(status|stav|kvalita|quality)( (merania|hodnoty|dat|code|flag))?"
    "|priznak|typ hodnoty",
    "estimated": "estimated?|odhad(nut[ae])?",
    "unit": "units?|(merna )?jednotk[ay]|mj",
    "direction": "direction|smer( toku)?",
    "kind": "obis( kod| code)?|kod obis|velicina|typ profilu",
    "meter": "meter( (id|no|number|serial( number)?))?|serial( number)?|elektromer|meradlo"
    "|((vyrobne|seriove) )?(cislo|c) (elektromera|meradla)|(vyrobne|seriove) cislo",
}
# These count only where no other column has the role.
_VAGUE = {
    "power": r"(p|(cinny|priemerny) vykon( p| odber)?|(cinny )?odber zo siete|cinna spotreba"
    r"|(odber|spotreba) (elektriny|(el|elektrickej) energie)|cinna energia odber"
    rf"|(active )?(power|energy)|consumption|import)( v| in)? ({UNIT})",
    "point": r"(cislo|kod|eic|id) (om|odberneho miesta)|odberne miesto eic|oom",
    "meter": r"(cislo|id) meraca|merac|id elektromera|elektromer (c|cislo|id)|(meter )?(sn|s n)",
    "status": r"(status|kvalita|priznak) (udajov|kvality|odberu)|stav udajov",
    "date": "datum od",
}
_REGISTER = r"stav (elektromera|pocitadla|registra|ciselnika)|register|meter reading|cumulative"
_OFFTAKE = "(cinny )?(odber|vykon)|spotreba|hodnota( profilu)?|value|(cinna )?energia"
_WORDED = {
    "reactive_supplied": r"jalova dodavka.*|[km]varh? supplied",
    "reactive": r"jalovy odber.*|((q|jalovy vykon|jalova energia) )?[km]varh?",
    "delivered": rf"(cinna )?dodavka.*|({UNIT}) delivered",
    "power": rf"({_OFFTAKE}|{_REGISTER})(( v)? ({UNIT}))?( 15 ?min)?|(stav )?({UNIT})",
}
_OBIS = re.compile(
    r"(?<![\d.])(?P<medium>\d-\d+:)?(?P<c>[1-8])[._ ](?P<d>[45689]|29)"
    r"(?:[._ ](?P<tariff>\d))?(?![\d.:])"
)
# An OBIS code's quantity. 5 and 8 are the quadrants in which active power is drawn.
_QUANTITIES = dict(zip("123458", (*SERIES, *SERIES[2:]), strict=True))
_SIGNED = re.compile(
    r"(?:^|[\s(\[])(?:([-+−])(A|P|Q|R[ic]?)|(A|P|Q|R[ic]?)([-+−])(?!\d))(?![A-Za-z])"
)
_SIGNS = {"+A": "power", "+P": "power", "-A": "delivered", "-P": "delivered"}
_SIGNS |= dict.fromkeys(("+Q", "+R", "+Ri"), "reactive")
_SIGNS |= dict.fromkeys(("-Q", "-R", "-Rc"), "reactive_supplied")
_CLOCKS: dict[Clock, str] = {
    "utc": r"\b(utc|gmt)\b(?! \d)",
    "winter": r"\b(zimn\w+ cas\w*|winter time|bez letneho casu|(no|without) (dst|daylight)"
    r"|bez (prechodu na letny|zmeny|posunu) cas\w*"
    r"|sec (po )?cely rok|cely rok (v )?sec)\b",
    "local": r"\b(miestn\w+ cas\w*|local time)\b",
}


class MeterHeading(NamedTuple):
    role: str | None
    """A series, "status_" and a series, or another role such as "point"."""
    unit: MeterUnit | None = None
    is_register: bool | None = None
    """None if the heading leaves it open."""
    obis: bool = False
    """Whether an OBIS code tells the series, which no option can then change."""
    is_quadrant: bool = False
    is_energy: bool | None = None
    """As its OBIS code says."""
    is_vague: bool = False


def without_suffix(title: str) -> str:
    """pandas and polars number the headings that a file repeats."""
    return re.sub(r"(?<=\D)(\.\d|_duplicated_\d+)$", "", title)


def clock_in(text: str) -> Clock | None:
    found = [clock for clock, pattern in _CLOCKS.items() if re.search(pattern, folded(text))]
    return found[0] if len(found) == 1 else None


@lru_cache(maxsize=4096)
def heading(title: str) -> MeterHeading:
    title = without_suffix(title)
    text = words(title)
    bare = re.sub("|".join(_CLOCKS.values()), "", text).strip()
    if role := next((role for role, names in _ROLES.items() if re.fullmatch(names, bare)), None):
        return MeterHeading(role)
    units = units_in(title)
    unit, is_status = units[-1] if units else None, re.search(r"\b(kvalita|status|quality)\b", text)
    about = " ".join(re.sub(r"\b(kvalita|status|quality)\b", "", text).split())
    found = _by_obis(title, unit) or MeterHeading(
        _by_sign(title) or _by_words(about, unit),
        unit,
        True
        if re.search(rf"\b({_REGISTER}|kumul\w+)\b|^stav\b", about) and not is_status
        else None,
    )
    if not found.role and (
        role := next((role for role, names in _VAGUE.items() if re.fullmatch(names, text)), None)
    ):
        return MeterHeading(None if unit and unit.is_reactive else role, unit, is_vague=True)
    if found.role and is_status:
        return found._replace(role=f"status_{found.role}", unit=None)
    return MeterHeading("ratio") if not found.role and not unit and names_a_ratio(title) else found


def _by_obis(title: str, unit: MeterUnit | None) -> MeterHeading | None:
    code = _OBIS.search(title)
    if not code or not (code["medium"] or code["tariff"] or (unit and " " not in code[0])):
        return None
    # A maximum, or the register of one tariff, is not the whole series.
    is_whole = code["d"] != "6" and code["tariff"] in (None, "0")
    role = _QUANTITIES.get(code["c"]) if is_whole else None
    is_quadrant, is_energy = code["c"] > "4", code["d"] in ("8", "9", "29")
    return MeterHeading(role, unit, code["d"] == "8", True, is_quadrant, is_energy)


def _by_sign(title: str) -> str | None:
    found = _SIGNED.search(title)
    if not found:
        return None
    return _SIGNS.get((found[1] or found[4]).replace("−", "-") + (found[2] or found[3]))


def _by_words(text: str, unit: MeterUnit | None) -> str | None:
    if role := next((s for s, pattern in _WORDED.items() if re.fullmatch(pattern, text)), None):
        reactive = {"power": "reactive", "delivered": "reactive_supplied"}
        return reactive.get(role, role) if unit and unit.is_reactive else role
    if unit and unit.is_reactive:
        inductive = re.search(r"\b(ind|odber|import)", text)
        capacitive = re.search(r"\b(kap|cap|dodav|export)", text)
        if bool(inductive) != bool(capacitive):
            return "reactive" if inductive else "reactive_supplied"
    return None
