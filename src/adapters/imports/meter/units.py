"""The units of power and energy, and how a text names one."""

import re
from decimal import Decimal
from typing import NamedTuple

from ...tables.cells import Number
from ...tables.values import folded


class MeterUnit(NamedTuple):
    name: str
    to_kw: Decimal
    """What turns a value into mean kW, or kvar, over its quarter-hour."""
    is_energy: bool
    is_reactive: bool


UNITS = {
    f"{prefix}{base}".lower(): MeterUnit(
        f"{prefix}{base}", Decimal(scale) * (4 if "h" in base else 1), "h" in base, "var" in base
    )
    for prefix, scale in (("", "0.001"), ("k", "1"), ("M", "1000"), ("G", "1000000"))
    for base in ("W", "Wh", "var", "varh")
}
UNIT = "|".join(sorted(UNITS, key=len, reverse=True))
_OTHER = re.compile(r"\b[kM]VAh?\b|(?<=[(\[])(A|k?V|%|€|EUR|imp\w*\.?|m3|m³|[GM]J)(?=[)\]])")


def words(text: str) -> str:
    """Folded, with "k W", "kW/h" and "tis. kWh" (thousands) written as the units that they mean."""
    plain = re.sub(r"\b([kmg]) (?=(w|var)h?\b)", r"\1", folded(text))
    plain = re.sub(r"\b([kmg]?(?:w|var)) h(od)?\b", r"\1h", plain)
    return re.sub(r"\b(tis\w*|thousands?( of)?) k(?=(w|var)h?\b)", "m", plain)


def units_in(text: str) -> list[MeterUnit]:
    return [UNITS[word] for word in words(text).split() if word in UNITS]


def only_a_unit(text: str) -> MeterUnit | None:
    """As a cell in a row or a column of units has it: "kWh", "[kWh]", "v kWh", "kWh/15 min"."""
    found = re.fullmatch(rf"(?:v |in )?({UNIT})(?: (?:za )?15 ?min\w*)?", words(text))
    return UNITS[found[1]] if found else None


def figure_and_unit(cell: str) -> tuple[str, MeterUnit | None]:
    """A cell may show its unit after its figure, or in a workbook by its format."""
    if isinstance(cell, Number):
        return cell, only_a_unit(cell.shown_as.label)
    found = re.fullmatch(r"(.*\d)\s*([A-Za-z]+)", cell.strip())
    return (found[1], unit) if found and (unit := only_a_unit(found[2])) else (cell, None)


def other_unit(heading: str) -> str | None:
    """A unit from which no active or reactive power follows, such as kVA."""
    found = _OTHER.search(heading)
    return found[0] if found else None
