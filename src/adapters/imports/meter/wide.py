"""A scheme with a row for each day, turned into a row for each quarter-hour."""

import re
from datetime import date

import polars as pl

from ....locales import tell
from ...tables import values
from ...tables.problems import at_row, refusal
from .scheme import Scheme
from .stamps import JOIN, NTH, is_a_total, slots_of_a_day

_SPRING_HOUR = slice(8, 12)
_DAYS = pl.Schema({"row": pl.UInt32(), "stamp": pl.List(pl.String), "power": pl.List(pl.String)})


def lengthened(heads: pl.DataFrame, wide: pl.DataFrame, scheme: Scheme, place: str) -> pl.DataFrame:
    """Whatever else a day's row says, such as its meter or its unit, holds for all its values."""
    days = []
    for head, cells in zip(heads.rows(named=True), wide.cast(pl.String).iter_rows(), strict=True):
        is_blank = not head["date"] and all(values.is_nothing(cell or "") for cell in cells)
        if is_blank or is_a_total(str(head["date"] or head["point"])):
            continue
        try:
            if not head["date"]:
                raise ValueError(tell("meter.no-time"))
            day = values.day(str(head["date"]))
            powers = _fitted([(cell or "").strip() for cell in cells], day, scheme)
        except (ValueError, OverflowError) as error:
            raise refusal(at_row(place, head["row"]), error) from None
        days.append((head["row"], [f"{day}{JOIN}{NTH}{n + 1}" for n in range(len(powers))], powers))
    rows = pl.DataFrame(days, _DAYS, orient="row").explode("stamp", "power")
    return rows.join(heads.drop("date"), on="row", maintain_order="left")


def _fitted(cells: list[str], day: date, scheme: Scheme) -> list[str]:
    """One value for each of the day's quarter-hours, on the days when the clocks change too."""
    count = len(slots_of_a_day(day, scheme.clock))
    by_clock = len(cells) == 96 and ":" in scheme.titles[scheme.wide[0]]
    if count == 92 and (by_clock or any(cells[92:96])):
        if _are_nothing(cells[_SPRING_HOUR]):
            del cells[_SPRING_HOUR]
        elif by_clock or not _are_nothing(cells[92:]):
            raise ValueError(tell("meter.day-too-long-spring", day=day))
    if count == 100 and len(cells) < 100:
        if not by_clock:
            raise ValueError(tell("meter.day-too-short", day=day, count=len(cells)))
        cells[12:12] = [""] * 4  # the repeated hour has no columns
    if not _are_nothing(cells[count:]):
        raise ValueError(tell("meter.day-too-long", day=day))
    return cells[:count]


def _are_nothing(cells: list[str]) -> bool:
    return all(re.fullmatch(r"0*([.,]0+)?|[-–]", cell) for cell in cells)
