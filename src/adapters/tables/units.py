"""The units that people write, and the one in which each field is kept."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ...domain.values.quantities import ARITHMETIC
from .table import Number
from .vocabulary import VOCABULARY, spelt


class Unit(NamedTuple):
    symbol: str
    measures: str
    power: int
    """Of ten, by which it is larger than the usual unit of what it measures."""

    @property
    def is_energy(self) -> bool:
        return self.measures.endswith("h")

    @property
    def is_reactive(self) -> bool:
        return self.measures.startswith("var")

    @property
    def to_kw(self) -> Decimal:
        """What turns a value into mean kW, or kvar, over its quarter-hour."""
        return times_ten(Decimal(4 if self.is_energy else 1), self.power)


def times_ten(value: Decimal, power: int) -> Decimal:
    return Decimal(f"{ARITHMETIC.scaleb(value, power):f}") if power else value


_BASES = ("Wh", "W", "varh", "var", "VA", "VAh")
_PREFIXES = {"": -3, "k": 0, "M": 3, "G": 6}
_UNITS = {
    spelt(unit.symbol): unit
    for unit in (
        *(Unit(p + base, base, power) for base in _BASES for p, power in _PREFIXES.items()),
        Unit("kV", "V", 0),
        Unit("V", "V", -3),
        Unit("A", "A", 0),
        Unit("%", "%", 0),
        Unit("€", "€", 0),
        Unit("€/kWh", "€/Wh", 0),
        Unit("€/MWh", "€/Wh", -3),
        Unit("€/kW", "€/W", 0),
        Unit("€/MW", "€/W", -3),
    )
}
# Alone, these are words too: "a" is "and", and "v" is "in".
_DOUBTFUL = {"a", "v", "w", "va", "var", "vah", "percent"}
_ANY = "|".join(sorted(_UNITS, key=len, reverse=True))
_SURE = "|".join(sorted(_UNITS.keys() - _DOUBTFUL, key=len, reverse=True))
_IN_A_HEADING = re.compile(rf"(?:\b(?:v|in) )?\b(?:({_SURE})\b|(?<=. )({_ANY})$)")
_IN_A_SENTENCE = re.compile(rf"(?:(\w+) )?\b({_SURE})\b")
# A number that a sign sets off from the unit, or that is a date or a month, is no amount of it.
_NO_AMOUNT = re.compile(
    r"\d[\s.]*(?:[-–—(\[:;/_]|,(?!\d))|\d\.\s*\d\d?\.\s*\d\d\b|\d/\d\d\b"
    r"|(?<![\d.,])0\d\b|\b(?:mesiac|month) \d\d?\b",
    re.IGNORECASE,
)
_AFTER_A_NUMBER = re.compile(r"(.*\d[.,]?)\s*([^\d.,\s].*)", re.DOTALL)

UNIT_OF = {name: _UNITS[u] for u, names in VOCABULARY["units"].items() for name in names.split()}
PERCENT, EUROS = _UNITS["percent"], _UNITS["eur"]
ELECTRIC = ("Wh", "W", "varh", "var")


@lru_cache(maxsize=256)
def unit_named(text: str) -> Unit | None:
    """Of a text that is nothing but a unit, such as "[MWh]" or "v kW"."""
    bare = re.sub(r"^(?:v|in) | (?:za )?(?:mes|mesiac|month|15 ?min\w*)$", "", spelt(text))
    return _UNITS.get(bare)


def roles_in(unit: Unit, roles: Iterable[str]) -> list[str]:
    return [role for role in roles if role in UNIT_OF and UNIT_OF[role].measures == unit.measures]


def without_units(words: str) -> tuple[str, tuple[Unit, ...]]:
    """What remains of a heading that is `spelt`, and the units that stood in it."""
    found = [_UNITS[sure or last] for sure, last in _IN_A_HEADING.findall(words)]
    return " ".join(_IN_A_HEADING.sub("", words).split()), tuple(dict.fromkeys(found))


def units_stated(sentence: str) -> list[Unit]:
    """Those that a title gives to the table's numbers: not those of "100 MWh" or "€/MWh"."""
    return [
        _UNITS[unit]
        for before, unit in _IN_A_SENTENCE.findall(spelt(_NO_AMOUNT.sub(r"\g<0> v ", sentence)))
        if before not in ("eur", "za", "per")
        and not unit.startswith("eur")
        and (not before.isdecimal() or re.fullmatch(r"(19|20)\d\d", before))
    ]


def units_noted(note: str) -> list[Unit]:
    """Return the same for a note, which may also be nothing but a figure with its unit."""
    rest, unit = number_and_unit(note)
    return [unit] if unit and not re.search(r"[^\W\d]", rest) else units_stated(note[:300])


def unit_shown(cell: str) -> Unit | None:
    """Beside a cell's number, whether it was typed or the format adds it."""
    return unit_named(cell.shown_as.label) if isinstance(cell, Number) else number_and_unit(cell)[1]


def number_and_unit(text: str) -> tuple[str, Unit | None]:
    """Parts "158,5 MWh". Any other text is left whole."""
    found = None if text[-1:].isdecimal() else _AFTER_A_NUMBER.fullmatch(text[:100])
    return (found[1], unit) if found and (unit := unit_named(found[2])) else (text, None)
