"""Readings far above MRK. A connection cannot carry such a load, so they are most often typos.

No decision has these limits. Above twice MRK a reading is billed with a note. Above five times it
is held back, until it is mended or somebody stands by it.
"""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from ..values.phrases import Phrase, say
from ..values.quantities import ZERO
from .confirmation import ConfirmedPoint, confirmation_of
from .reading import ReadingRecorded

NOTED_ABOVE, HELD_BACK_ABOVE = 2, 5  # times MRK


class HighLoad(NamedTuple):
    """The power of one period's readings, where it is above twice MRK."""

    readings: list[ReadingRecorded]
    what: Literal["peak", "mean"]
    kw: Decimal
    mrk: Decimal
    confirmed: bool

    @property
    def held_back(self) -> bool:
        return self.kw > HELD_BACK_ABOVE * self.mrk and not self.confirmed

    def described(self, key: str) -> Phrase:
        reading = self.readings[0]
        figures = {"kw": self.kw, "mrk": self.mrk, "first": reading.first, "last": reading.last}
        return say(key, point=reading.point, what=f"@load.{self.what}", **figures)


def high_loads(point: ConfirmedPoint, readings: list[ReadingRecorded]) -> Iterator[HighLoad]:
    """The meters of one period are taken together, and judged by its highest MRK."""
    periods: dict[tuple[date, date], list[ReadingRecorded]] = {}
    for reading in readings:
        periods.setdefault((reading.first, reading.end), []).append(reading)
    for (start, end), together in periods.items():
        peak = max(reading.max_kw or ZERO for reading in together)
        mean = sum((reading.energy for reading in together), ZERO) / ((end - start).days * 24)
        mrk = max((piece.state.mrk.kw for piece in point.timeline.pieces(start, end)), default=ZERO)
        if mrk and max(peak, mean) > NOTED_ABOVE * mrk:
            what: Literal["peak", "mean"] = "peak" if peak >= mean else "mean"
            confirmed = confirmation_of(point, together) is not None
            yield HighLoad(together, what, max(peak, mean), mrk, confirmed)
