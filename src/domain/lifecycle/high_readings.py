"""Readings far above MRK. A connection cannot carry such a load, so they are most often typos.

No decision has these limits. Above twice MRK a reading is billed with a note. Above five times it
is held back, until it is mended or somebody stands by it.
"""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..calendar import DAY, Month
from ..commands import PointCommand
from ..entry import Entry
from ..events import PointEvent
from ..fields import Remark
from ..inputs import OneMonth
from ..phrases import Phrase, say
from ..quantities import ZERO
from ..rules import Refused, breach
from .reading import ReadingRecorded

if TYPE_CHECKING:
    from ..delivery_point import DeliveryPoint

NOTED_ABOVE, HELD_BACK_ABOVE = 2, 5  # times MRK


class ConfirmReading(PointCommand):
    """Stand by a month's reading that is far above MRK, so that it is billed."""

    command: Literal["confirm-reading"] = "confirm-reading"
    month: OneMonth
    reason: Remark


class ReadingConfirmed(PointEvent):
    """It covers the `readings` that stood then, by their positions, and none that replaces them."""

    TOPIC = "point.reading-confirmed"
    month: Month
    reason: str
    readings: tuple[int, ...]

    def first_day_moved(self) -> date:
        return self.month.start


def confirmation_request(
    point: DeliveryPoint, month: Month, *, reason: str, entry: Entry
) -> ReadingConfirmed:
    if not (readings := point.readings_over(month.start, month.end)):
        raise Refused(breach("no-reading", point=point.name, month=month))
    positions = tuple(reading.events[-1] for reading in readings)
    return ReadingConfirmed(
        point=point.name, month=month, reason=reason, readings=positions, **entry.fields()
    )


class HighLoad(NamedTuple):
    """The power of one period's readings, where it is above twice MRK."""

    readings: list[ReadingRecorded]
    what: Literal["peak", "mean"]
    kw: Decimal
    mrk: Decimal
    confirmed: ReadingConfirmed | None

    @property
    def held_back(self) -> bool:
        return self.kw > HELD_BACK_ABOVE * self.mrk and not self.confirmed

    def described(self, key: str) -> Phrase:
        reading = self.readings[0]
        figures = {"kw": self.kw, "mrk": self.mrk, "first": reading.first, "last": reading.last}
        return say(key, point=reading.point, what=f"@load.{self.what}", **figures)


def is_high(peak: Decimal | None, energy: Decimal, days: int, mrk: Decimal) -> bool:
    limit = NOTED_ABOVE * mrk
    return bool(mrk) and ((peak or ZERO) > limit or energy > limit * (days * 24))


def high_loads(point: DeliveryPoint, readings: list[ReadingRecorded]) -> Iterator[HighLoad]:
    """The meters of one period are taken together, and judged by its highest MRK."""
    periods: dict[tuple[date, date], list[ReadingRecorded]] = {}
    for reading in readings:
        periods.setdefault((reading.first, reading.last), []).append(reading)
    for (start, last), together in periods.items():
        end, peak, energy, mrk = last + DAY, ZERO, ZERO, ZERO
        for reading in together:
            energy += reading.energy
            if (kw := reading.max_kw) and kw > peak:
                peak = kw
        for _, _, state in point.timeline.pieces(start, end):
            if (kw := state.mrk.kw) > mrk:
                mrk = kw
        if is_high(peak, energy, days := (end - start).days, mrk):
            mean = energy / (days * 24)
            confirmations = [point.confirmations.get(r.events[-1]) for r in together]
            confirmed = confirmations[-1] if all(confirmations) else None
            what: Literal["peak", "mean"] = "peak" if peak >= mean else "mean"
            yield HighLoad(together, what, max(peak, mean), mrk, confirmed)
