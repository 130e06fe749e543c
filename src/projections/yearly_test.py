"""What the yearly tests share. A point that had a favourable price must show, after the year,
that it used the network as that price supposes. If it did not, months are priced again.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from ..domain.calendar import DAY, Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.lifecycle.reading import ReadingRecorded
from ..domain.metering import highest, measured
from ..domain.phrases import Phrase, say
from ..domain.quantities import ZERO, percent, rounded
from ..domain.rulebook import Rulebook
from ..domain.rulebook.figures import Cited
from ..domain.state import Contracted, Piece
from .billable import Billable, Repricing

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
    book: Rulebook
    clause: str
    passed: bool | None = None
    always_refunds: bool = False
    """Whether a difference in the customer's favour is issued, whatever the rulebook says."""
    why: list[Phrase] = field(default_factory=list)
    missing: list[Phrase] = field(default_factory=list)
    repriced: dict[Month, Repricing] = field(default_factory=dict)

    def read(self, months: list[Month]) -> Read:
        """Their readings. A month that has none of its own blocks the test."""
        found: Read = {}
        for month in months:
            if (readings := measured(self.point, month)) is None:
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
        mrk_overruns_stay: bool = False,
    ) -> None:
        """A monthly RK of the highest of the `peaks`, and at least a share of each month's MRK."""
        if unknown := [month for month, found in peaks.items() if highest(found) is None]:
            self.missing += [say("missing.peak", month=month) for month in unknown]
            return
        found = [reading for month in peaks.values() for reading in month]
        peak = highest(found) or ZERO
        used = (*interpretations, *filter(None, [source.interpretation]))
        for month in months:
            mrk = self.point.timeline.contracted(month.start, month.end)[-1].state.mrk
            least = self.book.share_of(floor_percent, mrk.value)
            value = max(least, mrk.from_kw(peak))
            why = say(
                "rk.repriced", rk=value, unit=mrk.unit, percent=floor_percent, least=least, kw=peak
            )
            events = (mrk.event, *grants, *(reading.position for reading in found))
            rk = Billable(value, 1, (why,), events, source.clause, used)
            if capped_at_mrk and value > mrk.value:
                capped = say("rk.capped", rk=mrk.value, unit=mrk.unit)
                rk = rk._replace(
                    value=mrk.value,
                    why=(why, capped),
                    interpretations=(*used, f"{self.test}_rk_capped_at_mrk"),
                )
            self.repriced[month] = Repricing(self.test, rk, mrk_overruns_stay)


class YearlyTest(NamedTuple):
    concerns: Callable[[DeliveryPoint], bool]
    """Whether any year of the point can have this test."""
    verdict: Callable[[DeliveryPoint, int, Days], Verdict | None]
    """Given a year, and its days under contract. None if that year is not tested."""


def verdicts(
    point: DeliveryPoint, year: int, days: Days, tests: Iterable[YearlyTest]
) -> Iterator[Verdict]:
    """A run is a contract together with those that it was handed over to."""
    runs = [list(run) for _, run in groupby(days, key=lambda piece: piece.state.terms.began)]
    book = next(latest_books(point, days), None)
    together = not book or book.interpretations.tests_span_contracts
    for test in tests:
        for its in [days] if together and days else runs:
            if not (verdict := test.verdict(point, year, its)):
                continue
            customers = dict.fromkeys(piece.state.terms.contract.customer for piece in its)
            if together and verdict.passed is False and len(runs) > 1 and len(customers) > 1:
                name = ", ".join(customers)
                verdict.why.append(
                    say("caution.other-customers", point=point.name, year=year, name=name)
                )
            yield verdict


def months_of(days: Days) -> list[Month]:
    return sorted({m for p in days for m in Month.of(p.start).through(Month.of(p.end - DAY))})


def latest_books(point: DeliveryPoint, days: Days) -> Iterator[Rulebook]:
    """The rulebooks of those days, the latest first."""
    return filter(None, (point.law.judging(piece.start) for piece in reversed(days)))


def energies(read: Read) -> dict[Month, Decimal]:
    return {month: sum((r.energy for r in readings), ZERO) for month, readings in read.items()}


def cautions_among(reasons: Iterable[Phrase]) -> list[Phrase]:
    return [phrase for phrase in reasons if phrase.key.startswith(CAUTION)]
