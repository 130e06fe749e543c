"""A delivery point together with the documents that were issued to it."""

from __future__ import annotations

from collections.abc import Iterable

from ..domain.calendar import Month, earliest_of
from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import Correction, Statement
from ..domain.events import Event, RequestRefused
from ..domain.lifecycle.adapt import AdaptPeriod
from ..domain.lifecycle.closing import CorrectionIssued, StatementIssued
from ..domain.lifecycle.trial import Trial
from ..domain.operator import Operator


class History:
    """`events` are all that were loaded, in the order of the log, refusals among them."""

    def __init__(self, name: str, events: Iterable[Event], operator: Operator) -> None:
        self.events = list(events)
        self.statements: list[Statement] = []
        self.corrections: list[Correction] = []
        own = []
        for event in self.events:
            if type(event) is StatementIssued:
                self.statements.append(event.document)
            elif type(event) is CorrectionIssued:
                self.corrections.append(event.document)
            elif type(event) is not RequestRefused:
                own.append(event)
        self.point = DeliveryPoint(name, operator).restore(own)

    def as_at(self, position: int, operator: Operator | None = None) -> History:
        """As it stood at a position of the log. Pass the operator of that time if you have it."""
        events = (event for event in self.events if event.position <= position)
        return History(self.point.name, events, operator or self.point.operator.as_at(position))


def first_month_needed(point: DeliveryPoint, month: Month | None) -> Month | None:
    """The first month whose readings the timeline, and the bills from `month` on, can need."""
    for state in reversed(point.timeline.states):
        if not (terms := state.terms):
            continue
        if month and (trial := terms.latest(Trial)) and trial.covers(month.start):
            month = Month.of(trial.start).plus(-1)
        if (period := terms.latest(AdaptPeriod)) and state.voltage != "NN":
            month = earliest_of(month, Month.of(period.start))
    return month
