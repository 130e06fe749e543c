"""A checkpoint is a point's state on the eve of a month. It stands in for all the changes before.

It follows from those changes and from the law of their days, so it can always be made again. It
only saves work: whatever it cannot answer exactly raises `CheckpointUnfit`, and the caller then
folds the point from its connection.
"""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import NoReturn

from pydantic import BaseModel, ConfigDict

from ..startup import for_one_command
from .calendar import DAY, Month
from .delivery_point import DeliveryPoint
from .events import Change, Consequence, Event
from .law import Law
from .lifecycle import AnyRegime
from .lifecycle.connection import Connected
from .lifecycle.customer import ContractEnded
from .lifecycle.meter_states import ReadingRestated
from .lifecycle.reading import ReadingRecorded
from .operator import Operator
from .schedule import last_day_touched
from .site import Site
from .state import Mrk, Piece, State, StateWith, Terms, Use
from .timeline import Timeline

VERSION = 1
"""Raise it when a state's fields change, or when the fold comes to give another state."""


class CheckpointUnfit(Exception):
    """Something was asked, or has happened since, that reaches back before the checkpoint."""


class Checkpoint(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=for_one_command)

    month: Month
    """The first whose days are not in it."""
    position: int
    """Of the last event that it stands in for."""
    made_by: tuple[int, int]
    """The `VERSION` and the revision of the calculation. A checkpoint of others is of no use."""
    adoptions: tuple[int, ...]
    """The positions of those that begin before the month."""
    regime_ends: tuple[date, ...] = ()
    """Those that were foreseen, and are still to come."""

    # The state. Its rulebook is the law's, and its voltage and first day are the connection's.
    since: date
    site: Site | None = None
    """None if it is as connected."""
    site_events: tuple[int, ...]
    mrk: Mrk
    terms: Terms | None = None
    regimes: tuple[AnyRegime, ...] = ()
    """Those of the terms, which cannot say of what kind each is."""
    former_uses: dict[str, tuple[Use, ...]] | None = None

    def state(self, connected: Connected, law: Law) -> State:
        terms, adoption = self.terms, law.on(self.since)
        return StateWith(
            self.since,
            connected.voltage,
            connected.effective,
            self.site or connected.site,
            self.site_events,
            self.mrk,
            terms._replace(regimes=self.regimes) if terms and self.regimes else terms,
            adoption.book if adoption else None,
            adoption.position if adoption else 0,
            self.former_uses or {},
        )


def checkpoint_of(point: DeliveryPoint, month: Month, *, revision: int) -> Checkpoint | None:
    """None if the log has no place at which the changes before the month end, and the rest begin.

    The states before the month must rest on no reading.
    """
    timeline, start = point.timeline, month.start
    if not timeline.connected or not (state := timeline.before(start)):
        return None
    changes = [e for e in _events_of(point) if not isinstance(e, ReadingRecorded | ReadingRestated)]
    position = max(event.position for event in changes if _first_day(event) < start)
    for event in changes:
        if not (
            _is_over(event, start) if event.position <= position else _may_follow(event, start)
        ):
            return None
    terms = state.terms
    return Checkpoint(
        month=month,
        position=position,
        made_by=(VERSION, revision),
        adoptions=_adoptions_before(timeline.law, start),
        regime_ends=timeline.regime_ends_foreseen(start),
        since=state.since,
        site=state.site if len(state.site_events) > 1 else None,
        site_events=state.site_events,
        mrk=state.mrk,
        terms=terms and terms._replace(regimes=()),
        regimes=terms.regimes if terms else (),  # type: ignore[arg-type]  # pydantic checks them
        former_uses=dict(state.former_uses) or None,
    )


def _events_of(point: DeliveryPoint) -> Iterator[Event]:
    yield from point.stream
    for contract in point.contracts.values():
        yield from contract.stream


def _first_day(event: Event) -> date:
    if isinstance(event, Consequence):
        return event.effective
    return event.first_day_moved() or date.max


def _is_over(event: Event, start: date) -> bool:
    return (last_day_touched(event) if isinstance(event, Change) else _first_day(event)) < start


def _may_follow(event: Event, start: date) -> bool:
    """Which changes lapse at a contract's end depends on whole contracts, which began before."""
    return type(event) is not ContractEnded and (event.first_day_moved() or start) >= start


def _adoptions_before(law: Law, start: date) -> tuple[int, ...]:
    return tuple([each.position for each in law.adoptions if each.start < start])


class PointFromCheckpoint(DeliveryPoint):
    """A point that has only its connection, a checkpoint and the events since. It is only read."""

    def __init__(self, name: str, operator: Operator, checkpoint: Checkpoint) -> None:
        super().__init__(name, operator)
        self.checkpoint = checkpoint

    @cached_property
    def timeline(self) -> Timeline:
        checkpoint, connected, law = self.checkpoint, self.connection, self.law
        start = checkpoint.month.start
        if not connected or checkpoint.adoptions != _adoptions_before(law, start):
            raise CheckpointUnfit
        for event in _events_of(self):
            if event is not connected and not _may_follow(event, start):
                raise CheckpointUnfit
        timeline = _LaterDays(connected, self._standing_changes(), law, self.readings)
        timeline.begin_after(checkpoint.state(connected, law), checkpoint.regime_ends, start)
        return timeline


class _LaterDays(Timeline):
    """A timeline that knows no day before a checkpoint's."""

    def begin_after(self, state: State, regime_ends: tuple[date, ...], start: date) -> None:
        self._eve = start - DAY
        self._states, self._days = [state], [state.since]
        self._regime_ends = dict.fromkeys(regime_ends, state.since)
        self._ahead = self._eventful_days(start)

    @property
    def states(self) -> NoReturn:
        raise CheckpointUnfit

    def with_changes(self, *_: object, **__: object) -> NoReturn:
        raise CheckpointUnfit

    def on(self, day: date) -> State | None:
        if day < self._eve:
            raise CheckpointUnfit
        return super().on(day)

    def pieces(self, start: date, end: date) -> list[Piece[State]]:
        if start <= self._eve:
            raise CheckpointUnfit
        return super().pieces(start, end)
