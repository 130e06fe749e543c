"""Rows that are no quarter-hour: totals, a title that each page repeats, and footers."""

import re
from collections.abc import Sequence

import polars as pl

from ....locales import tell
from ...tables.problems import at_row, unusable
from ...tables.values import folded
from . import ratios
from .feeds import CELL, Feed
from .layouts import is_offtake
from .stamps import is_a_total
from .titles import MeterTitle

_MOST = 5000  # in a block; further ones are judged as rows of values


class Remarks:
    def __init__(self, feed: Feed) -> None:
        self._feed, self._layout = feed, feed.layout
        self._top = {_filled(cells) for cells in self._feed.top}
        self._point = None if "point" in feed.layout.columns else MeterTitle(feed.top[:-1]).point

    def among(self, rows: pl.DataFrame) -> pl.Series:
        """Which of these rows without a time are known to be remarks. One may refuse the file."""
        texts = rows.select(pl.col(f"^{CELL}.*$").fill_null("").str.strip_chars())
        if not texts.width:
            return pl.repeat(False, rows.height, eager=True)
        found = pl.repeat(False, rows.height, eager=True)
        worded = texts.select(pl.any_horizontal(pl.all().str.contains(r"\p{L}"))).to_series()
        for index in worded.arg_true().head(_MOST):
            row, stamp, cells = rows["row"][index], rows["stamp"][index], texts.row(index)
            filled = _filled(cells)
            states_a_ratio = filled not in self._top and self._check(row, filled)
            is_total = stamp is None and any(map(is_a_total, filled))
            if filled in self._top or states_a_ratio or is_total:
                found[index] = True
        return found

    def _check(self, row: int, cells: tuple[str, ...]) -> bool:
        """It may not say otherwise than the title. True if it states a ratio, and that agrees."""
        title, layout = MeterTitle([cells]), self._layout
        stated = ratios.in_title([cells]) if any(map(ratios.names_a_ratio, cells[:2])) else []
        stated = stated or ratios.in_title([cells[:1]])
        if stated and not any(role.startswith("multiplier_") for role in layout.columns):
            together = list(dict.fromkeys([*layout.stated_ratios, *stated]))
            if cause := ratios.objection(together, layout.multiplier):
                raise unusable(at_row(self._feed.place, row), cause)
        unit = layout.units[layout.lead]
        of_offtake = layout.lead == "power"
        if (
            (self._point and title.point not in (None, self._point))
            or (of_offtake and title.kind and not is_offtake(title.kind))
            or (of_offtake and title.labelled_unit and unit and unit not in title.units)
        ):
            cause = tell("meter.title-changes", text=repr(" ".join(cells)[:80]))
            raise unusable(at_row(self._feed.place, row), cause)
        return bool(stated)


def has_a_figure(series: str) -> pl.Expr:
    return pl.col(series).cast(pl.String).str.contains(r"^\W*\d").fill_null(False)


def is_prose(stamp: str) -> bool:
    """Rather than a time that is mistyped."""
    return bool(re.match("[a-z]", folded(stamp)))


def _filled(cells: Sequence[str]) -> tuple[str, ...]:
    return tuple(cell.strip() for cell in cells if cell.strip())
