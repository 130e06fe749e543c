"""What a meter file holds beside the series that are read. It is refused if it may be billable."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...tables.rows import Table
from ...tables.values import folded
from .headings import SERIES, heading
from .units import figure_and_unit, only_a_unit

_OF_ENERGY = re.compile(r"\b(odber|spotreba|dodavka|vykon|energia|consumption|offtake)\b")
_REACTIVE = re.compile(r"\b(jalov|reactive)")
# Capacities, extremes, phases and money tell of the series that is read, and add nothing to it.
_NO_SERIES = re.compile(
    r"\b(m?rk|rezervov\w+|max\w*|minim\w+|limit|prekroc\w+|l[123]|faz\w+|phase|zdanliv\w+"
    r"|cena|eur|price|naklad\w*|cost)\b"
)
_A_TIME = re.compile(r"(?<![\d:+])(\d\d?):(00|15|30|45)\b")
_IN_A_ROW = 4


def further_series(title: str, cells: Sequence[str]) -> str | None:
    """Return "active" or "reactive" if an unknown column's heading or cells show such a series."""
    said, words = heading(title), folded(title)
    if said.role or said.obis or _NO_SERIES.search(words) or "€" in title:
        return None
    shown = (only_a_unit(cell) or figure_and_unit(cell)[1] for cell in cells if cell)
    if unit := said.unit or next(filter(None, shown), None):
        kind = "reactive" if unit.is_reactive else "active"
    elif _REACTIVE.search(words) or _OF_ENERGY.search(words):
        kind = "reactive" if _REACTIVE.search(words) else "active"
    else:
        return None
    is_text = any(cells) and not any(re.match(r"[-+]?\d", cell) for cell in cells)
    return None if is_text else kind


def marks_directions(cells: Sequence[str]) -> bool:
    """Tell whether a column's cells, such as "+A" and "-A", say which series each row holds."""
    # A supplier may call offtake "dodávka", so that word alone shows nothing.
    return any(
        folded(cell) in ("odber", "offtake")
        or (re.fullmatch(r"[-+−]\w+|\w+[-+−]", cell) and heading(cell).role in SERIES)
        for cell in cells
    )


def holds_quarter_hours(table: Table) -> bool:
    """Tell whether times a quarter-hour apart follow one another, down a sheet or across it."""
    steps = "".join("q" if abs(b - a) == 15 else " " for a, b in pairwise(_minutes(table)))
    return "q" * _IN_A_ROW in steps


def _minutes(table: Table) -> Iterator[int]:
    for _, cells in table.top():
        times = [int(hour) * 60 + int(minute) for hour, minute in _A_TIME.findall(" ".join(cells))]
        yield from times if len(times) >= 96 else times[:1]
