"""Registering and forgetting parties, and joining their events with the details beside the log."""

import secrets
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date

from ...domain.entry import Entry
from ...domain.errors import StoreError
from ...domain.events import Event
from ...domain.invoices import Party
from ...domain.lifecycle.invoicing import InvoiceIssued
from ...domain.lifecycle.party import (
    Details,
    ForgetParty,
    Particulars,
    PartyEvent,
    PartyForgotten,
    PartyRegistered,
    RegisterParty,
    Ties,
    seal,
)
from ...domain.party import stream_of
from ...domain.values.names import canonical
from ...domain.values.phrases import say
from ...locales import tell
from ...projections.invoicing.invoices import Registered
from ..requests.lists import KnownRow
from ..requests.outcomes import Origin
from ..store.catalogue import INVOICES, PARTIES
from ..store.mapper import decode
from ..store.ports import Log
from ..store.reader import Reader
from ..store.unit_of_work import UnitOfWork


def register(command: RegisterParty, work: UnitOfWork, entry: Entry) -> PartyRegistered:
    party, salt = work.party(command.party), secrets.token_hex(16)
    standing = _particulars(party.registrations[-1:], work.log)
    text, due_days = command.after(next(iter(standing.values()), None))
    event = party.register(seal=seal(salt, text), due_days=due_days, entry=entry)
    work.log.details.keep([Details(event.position, salt, text)])
    return event


def _particulars(registrations: Sequence[PartyRegistered], log: Log) -> dict[int, Particulars]:
    """Return them by their positions, but for those that have been forgotten."""
    kept = log.details.at([each.position for each in registrations])
    return {
        each.position: Particulars(kept[each.position].text, each.due_days)
        for each in registrations
        if each.position in kept
    }


def forget(command: ForgetParty, work: UnitOfWork, entry: Entry) -> PartyForgotten:
    work.save()
    ties = _ties(work.reader(), canonical(command.party))
    event = work.party(command.party).forget(ties, reason=command.reason, entry=entry)
    work.log.details.erase(event.registrations)
    return event


def _ties(reader: Reader, party: str) -> Ties:
    ends: list[date] = []
    for points in reader.batches():
        for history in reader.histories(points, None):
            point = history.point
            operator = point.connection.operator if point.connection else ""
            for _, end, state in point.timeline.contracted(date.min, date.max):
                named = operator, state.terms.contract.customer, state.terms.supplier or ""
                if party in map(canonical, named):
                    ends.append(end)
    invoiced = (
        event.received
        for page in reader.pages_of(INVOICES)
        for event in page
        if isinstance(event, InvoiceIssued)
        and party in (canonical(event.buyer), canonical(event.operator))
    )
    return Ties(max(ends, default=None), max(invoiced, default=None))


def has_the_details_of(command: RegisterParty, first: PartyRegistered, log: Log) -> bool:
    """For a repeated `id`. The fingerprint leaves the details out, since it is in the log."""
    return all(command.after(each) == each for each in _particulars([first], log).values())


def came_before(row: RegisterParty, work: UnitOfWork, origin: Origin) -> KnownRow | None:
    """A row of a list must not undo a later registration, nor bring a forgotten party back."""
    party, where = (
        work.party(row.party),
        {"file": origin.file, "row": origin.line, "name": row.party},
    )
    if party.is_forgotten:
        return KnownRow(party.stream[-1], (say("list.party-forgotten", **where),))
    kept = _particulars(party.registrations, work.log)
    for event in reversed(party.registrations):
        if event.position in kept and row.after(kept[event.position]) == kept[event.position]:
            later = [each for each in party.registrations if each.position > event.position]
            return KnownRow(event, (say("list.party-replaced", **where),) if later else (), later)
    return None


def as_registered(log: Log, events: Iterable[PartyRegistered]) -> dict[int, Party]:
    """By the positions of their events."""
    by_position = {event.position: event for event in events}
    kept = log.details.at(by_position)
    return {position: _party(event, kept.get(position)) for position, event in by_position.items()}


def _party(event: PartyRegistered, details: Details | None) -> Party:
    if not details:
        return Party(party=event.party)
    if details.seal != event.seal:
        raise StoreError(tell("fault.details-altered", position=event.position))
    stated = details.stated()
    entry = stated.pop("register", None)
    return Party(party=event.party, due_days=event.due_days, register_entry=entry, **stated)


def standing(reader: Reader, names: Collection[str]) -> dict[str, Registered]:
    """Those of these parties that are registered, by their canonical names."""
    rows = reader.log.rows_of_streams({stream_of(name) for name in names}, reader.position)
    return _latest(reader.log, map(decode, rows))


def all_parties(reader: Reader) -> Iterator[Party]:
    events = (event for page in reader.pages_of(PARTIES) for event in page)
    return (each.party for each in _latest(reader.log, events).values())


def _latest(log: Log, events: Iterable[Event]) -> dict[str, Registered]:
    last = {canonical(event.party): event for event in events if isinstance(event, PartyEvent)}
    registered = {name: e for name, e in last.items() if isinstance(e, PartyRegistered)}
    parties = as_registered(log, registered.values())
    return {
        name: Registered(event, party)
        for name, event in registered.items()
        if not (party := parties[event.position]).is_forgotten
    }
