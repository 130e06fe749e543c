"""Checking that each party has the details that were sealed, unless it was forgotten."""

from collections.abc import Sequence
from typing import NamedTuple

from ...domain.events import PENDING, Event
from ...domain.lifecycle.party import PartyForgotten, PartyRegistered
from ...domain.values.phrases import Phrase, say
from ...locales import tell
from ..store.mapper import decode
from ..store.ports import Log


class Lacking(NamedTuple):
    """A registration without its details, though the log does not say that they were forgotten."""

    position: int
    party: str
    noted: bool
    """Whether the export that it was restored from says that they were forgotten later."""

    def __str__(self) -> str:
        return tell("fault.details-missing", position=self.position, name=self.party)

    def warning(self) -> Phrase:
        return say("details-forgotten-later", position=self.position, name=self.party)


def fault_in_details(log: Log, events: list[Event], after: int, last: int) -> str | None:
    seals = {event.position: event.seal for event in events if type(event) is PartyRegistered}
    altered = [
        x.position for x in log.details.between(after, last) if x.seal != seals.get(x.position)
    ]
    for position in (*altered, *log.details.noted_forgotten(after, last) - seals.keys()):
        return tell("fault.details-altered", position=position)
    forgotten = [
        n for event in events if type(event) is PartyForgotten for n in event.registrations
    ]
    for position in log.details.at(forgotten):
        return tell("fault.details-not-forgotten", position=position)
    return None


def lacking_among(log: Log, events: list[Event], after: int, last: int) -> list[Lacking]:
    registered = [event for event in events if type(event) is PartyRegistered]
    kept = log.details.at([event.position for event in registered])
    if not (bare := [event for event in registered if event.position not in kept]):
        return []
    forgotten, noted = forgettings(log, bare), log.details.noted_forgotten(after, last)
    return [
        Lacking(event.position, event.party, event.position in noted)
        for event in bare
        if event.position not in forgotten
    ]


def forgettings(log: Log, registrations: Sequence[Event]) -> dict[int, int]:
    """Return the position at which each was forgotten, even if that is past the reader's moment."""
    streams = {event.position: event.originator_id for event in registrations}
    return {
        position: event.position
        for event in map(decode, log.rows_of_streams(set(streams.values()), PENDING))
        if type(event) is PartyForgotten
        for position in event.registrations
        if streams.get(position) == event.originator_id and position < event.position
    }
