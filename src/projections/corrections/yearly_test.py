"""What the yearly tests share. A point that had a favourable price must show, after the year,
that it used the network as that price supposes. If it did not, months are priced again.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey
from ...domain.metering.confirmation import confirmation_of
from ...domain.metering.periods import highest, measured
from ...domain.metering.reading import ReadingRecorded
from ...domain.rulebook import Rulebook
from ...domain.rulebook.figures import Cited
from ...domain.timeline.state import Contracted, Piece
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import ZERO, percent, rounded
from ..billing.billable import Billable, Repricing

Read = dict[Month, list[ReadingRecorded]]
Days = list[Piece[Contracted]]
CAUTION = "caution."
"""A verdict's reason whose key begins so is also on the agenda, and a warning of the run."""


@dataclass
class Verdict:
    """One test of one point's year. `passed` is None while `missing` blocks it."""

    test: str
    point: DeliveryPoint
    year: int
    days: Days
    """Those that are tested. No other contract's readings count, and none is priced again."""
    book: Rulebook
    clause: str
    passed: bool | None = None
    always_refunds: bool = False
    """Whether a difference in the customer's favour is issued, whatever the rulebook says."""
    why: list[Phrase] = field(default_factory=list)
    missing: list[Phrase] = field(default_factory=list)
    repriced: dict[Month, Repricing] = field(default_factory=dict)

    @property
    def contracts(self) -> set[ContractKey]:
        return {piece.state.terms.contract for piece in self.days}

    def read(self, months: list[Month]) -> Read:
        """Return the readings of its days in those months. A month without them blocks the test."""
        found: Read = {}
        for month in months:
            if (readings := own_readings(self.point, month, self.contracts)) is None:
                self.missing.append(say("missing.month", month=month))
            else:
                found[month] = readings
        return found

    def decide_by_share(self, part: Decimal, whole: Decimal, needed: Decimal, months: int) -> None:
        """It passes if the energy of that many months is the `needed` per cent of the whole."""
        self.passed = part >= percent(needed, whole)
        if not whole:
            self.passed = self.book.interpretations.empty_year_passes
            self.why.append(say("reading.empty_year_passes"))
        share = rounded(part * 100 / whole, 2) if whole else Decimal(100)
        values = {"months": months, "part": part, "whole": whole, "share": share, "needed": needed}
        self.why.append(say(f"test.{self.test}", **values))

    def reprice_at_one_rk(
        self,
        months: list[Month],
        *,
        peaks: Read,
        floor_percent: Decimal,
        source: Cited,
        interpretations: tuple[str, ...],
        grants: tuple[int, ...],
        capped_at_mrk: bool = False,
    ) -> None:
        """A monthly RK of the highest of the `peaks`, and at least a share of each month's MRK."""
        if unknown := [month for month, found in peaks.items() if highest(found) is None]:
            self.missing += [say("missing.peak", month=month) for month in unknown]
            return
        found = [reading for month in peaks.values() for reading in month]
        peak = highest(found) or ZERO
        used = (*interpretations, *filter(None, [source.interpretation]))
        for month in months:
            mrk = [piece for piece in self.days if piece.start < month.end][-1].state.mrk
            least = self.book.share_of(floor_percent, mrk.value)
            value = max(least, mrk.from_kw(peak))
            why = say(
                "rk.repriced", rk=value, unit=mrk.unit, percent=floor_percent, least=least, kw=peak
            )
            events = (mrk.event, *grants, *(reading.position for reading in found))
            rk = Billable(value, 1, (why,), events, source.clause, used)
            if capped_at_mrk and value > mrk.value:
                capped = say("rk.capped", rk=mrk.value, unit=mrk.unit)
                rk = rk._replace(value=mrk.value, why=(why, capped))
            self.repriced[month] = Repricing(self.test, rk)


class YearlyTest(NamedTuple):
    concerns: Callable[[DeliveryPoint], bool]
    """Whether any year of the point can have this test."""
    verdicts: Callable[[DeliveryPoint, int], Iterable[Verdict]]
    """Gives one for each grant or customer that is tested in that year."""


def days_of(point: DeliveryPoint, year: int) -> Days:
    """Return a year's days under contract."""
    return point.timeline.contracted(date(year, 1, 1), date(year + 1, 1, 1))


def own_readings(
    point: DeliveryPoint, month: Month, contracts: Collection[ContractKey]
) -> list[ReadingRecorded] | None:
    """Return a month's readings as far as they are those contracts', if they are all known."""
    readings = measured(point, month, contracts)
    return readings and [_own_share(point, reading, contracts) for reading in readings]


def _own_share(
    point: DeliveryPoint, reading: ReadingRecorded, contracts: Collection[ContractKey]
) -> ReadingRecorded:
    """Split a shared reading by days. Its peak is the later one's, once somebody has said so."""
    everyone = point.timeline.contracted(reading.first, reading.end)
    own = [piece for piece in everyone if piece.state.contract in contracts]
    if own == everyone:
        return reading
    kwh = reading.energy * sum(piece.days for piece in own) / sum(each.days for each in everyone)
    has_the_peak = own[-1] == everyone[-1] and confirmation_of(point, [reading])
    peak = reading.max_kw if has_the_peak else ZERO
    return reading.model_copy(update={"kwh": kwh, "kwh_nt": None, "max_kw": peak})


def months_of(days: Days) -> list[Month]:
    return sorted({m for p in days for m in Month.of(p.start).through(Month.of(p.end - DAY))})


def latest_books(point: DeliveryPoint, days: Days) -> Iterator[Rulebook]:
    """The rulebooks of those days, the latest first."""
    return filter(None, (point.law.judging(piece.start) for piece in reversed(days)))


def energies(read: Read) -> dict[Month, Decimal]:
    return {month: sum((r.energy for r in readings), ZERO) for month, readings in read.items()}


def cautions_among(reasons: Iterable[Phrase]) -> list[Phrase]:
    return [phrase for phrase in reasons if phrase.key.startswith(CAUTION)]
