"""Telling whether a command was entered before under its `id`."""

from ...domain.commands import Command
from ...domain.entry import Entry
from ...domain.events import Event
from ...domain.lifecycle.lodging import RequestApproved
from ...domain.lifecycle.party import PartyRegistered, RegisterParty
from ...domain.lifecycle.retraction import Retract
from ...domain.timeline.rules import Refused, breach
from ..invoicing import parties
from ..store.mapper import decode
from ..store.unit_of_work import UnitOfWork
from .outcomes import Outcome


class Repeats:
    def __init__(self, work: UnitOfWork, commands: list[Command]) -> None:
        self._work = work
        ids = {each.id for each in commands if each.id}
        ids |= {each.target for each in commands if isinstance(each, Retract)}
        rows = work.log.catalogue.references(ids)
        self.by_id = {id: decode(row) for id, row in rows.items() if row.position <= work.position}

    def earlier(self, command: Command, entry: Entry) -> Outcome | None:
        """Return the outcome for a repeated command. An `id` with another content is refused."""
        if not command.id or command.id not in self.by_id:
            return None
        first = self.by_id[command.id]
        if first.fingerprint != entry.fingerprint or self._has_other_details(command, first):
            raise Refused(breach("id-taken", id=command.id, position=first.position))
        return Outcome(first.position, repeated=True)

    def _has_other_details(self, command: Command, first: Event) -> bool:
        if isinstance(command, RegisterParty) and isinstance(first, PartyRegistered):
            return not parties.has_the_details_of(command, first, self._work.log)
        return False

    def named(self, name: str) -> Event:
        """Return the event of the command with that `id`, or that at a position such as "#12".

        An approval stands for the change that it has made.
        """
        event = self.by_id.get(name)
        if not event and name.startswith("#") and name[1:].isdecimal() and len(name) < 19:
            self._work.save()
            rows = self._work.log.rows_at([int(name[1:])])
            event = next((decode(row) for row in rows if row.position <= self._work.position), None)
        if not event:
            raise Refused(breach("unknown-target", id=name))
        return self.named(f"#{event.change}") if isinstance(event, RequestApproved) else event
