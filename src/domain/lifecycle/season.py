"""Seasonal points. A customer declares the months of a year in which it will draw.

In the other months its minimum RK is lower. After the year, projections/subjects/season.py tests
whether the declared months did hold the energy.
"""

from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import Literal

from pydantic import Field

from ..commands import PointCommand
from ..documents import Breach
from ..events import Change
from ..rulebook import Rulebook
from ..subject import Subject
from ..timeline.rules import PointCase, PointChecks, Situation, there_is_a_rulebook
from ..timeline.state import Contracted, Mrk, Piece
from ..timeline.view import TimelineView
from ..values.calendar import DAY, Month
from ..values.fields import Name, Year
from ..values.inputs import Season
from ..values.names import canonical
from ..values.phrases import say
from ..values.quantities import ONE


class GrantSeason(PointCommand):
    """Declare a point seasonal for a year."""

    command: Literal["grant-season"] = "grant-season"
    year: Year
    season: Season = Field(description="the months in season, such as 5,6,7,8,9")
    customer: Name | None = Field(
        default=None, description="who is granted it; by default the one when it was received"
    )


class SeasonGranted(Change):
    """`effective` is 1 January."""

    TOPIC = "contract.season-granted"
    STEP = None
    season: tuple[int, ...]
    customer: str | None = None
    """If the grant names its grantee."""

    @property
    def end(self) -> date:
        return date(self.effective.year + 1, 1, 1)

    def edges(self) -> list[date]:
        """The minimum RK may change with each month."""
        return [*(month.start for month in Month.in_year(self.effective.year)), self.end]

    def days_in(self, timeline: TimelineView) -> list[Piece[Contracted]]:
        """Return the days that it holds for, in a timeline that has it."""
        days = timeline.contracted(self.effective, self.end)
        return [piece for piece in days if timeline.season(piece.state, piece.start) is self]

    def judged_on(self, timeline: TimelineView) -> date:
        """Return the last day that it holds for, or else its year's last."""
        days = self.days_in(timeline.with_change(self))
        return (days[-1].end if days else self.end) - DAY

    def minimum_rk(self, book: Rulebook, mrk: Mrk, day: date) -> tuple[Decimal, str] | None:
        """The lower minimum and its clause, if it holds on that day. It is never zero."""
        all_year = book.interpretations.season_minimum_all_year
        if not book.season or (day.month in self.season and not all_year):
            return None
        least = book.share_of(book.season.minimum_percent, mrk.value)
        return least or min(ONE, mrk.value), book.season.clause


def named_customer_has_a_contract(situation: Situation[SeasonGranted]) -> Breach | None:
    request = situation.request
    days = situation.timeline.contracted(request.effective, request.end)
    customers = {canonical(piece.state.terms.contract.customer) for piece in days}
    if not request.customer or canonical(request.customer) in customers:
        return None
    why = say(
        "refused.other-customer-season", customer=request.customer, year=request.effective.year
    )
    return Breach(code="other-customer", why=why)


def is_open_to_the_point(case: PointCase[SeasonGranted]) -> Breach | None:
    rules = case.book.season
    if not rules:
        return case.not_offered("season")
    if case.state.voltage not in rules.levels:
        return case.breach("wrong-level", rules.clause, level=case.state.voltage)
    return case.breach_unless_quarter_hourly(rules.clause)


def has_a_lawful_length(case: PointCase[SeasonGranted]) -> Breach | None:
    rules, months = case.book.season, len(case.request.season)
    if rules and not rules.min_months <= months <= rules.max_months:
        least, most = rules.min_months, rules.max_months
        return case.breach("season-length", rules.clause, months=months, least=least, most=most)
    return None


# A season may be declared before the contract, so that this can start at the lower minimum.
SUBJECT = Subject(
    commands=(GrantSeason,),
    rules={
        SeasonGranted: PointChecks(
            preconditions=(there_is_a_rulebook, named_customer_has_a_contract),
            rules=(is_open_to_the_point, has_a_lawful_length),
        )
    },
)
