"""A party: a customer, a supplier or an operator, as invoices name it."""

from datetime import date
from uuid import UUID

from .aggregate import Aggregate, Numbering, stream_id
from .entry import Entry
from .events import Event
from .lifecycle.party import YEARS_KEPT, PartyForgotten, PartyRegistered, Ties
from .timeline.rules import Refused, breach
from .values.names import canonical


def stream_of(party: str) -> UUID:
    return stream_id("party", canonical(party))


class PartyRecord(Aggregate):
    """It knows when the party was registered, and never its details."""

    def __init__(self, name: str, numbering: Numbering | None = None) -> None:
        super().__init__(numbering or Numbering())
        self.name, self.id = name, stream_of(name)
        self.registrations: list[PartyRegistered] = []
        """Those since it was last forgotten. The last one stands."""

    @property
    def is_forgotten(self) -> bool:
        return bool(self.stream) and not self.registrations

    def register(self, *, seal: str, due_days: int, entry: Entry) -> PartyRegistered:
        return self.record(
            PartyRegistered(party=self.name, seal=seal, due_days=due_days, **entry.fields())
        )

    def forget(self, ties: Ties, *, reason: str, entry: Entry) -> PartyForgotten:
        if not self.registrations:
            raise Refused(breach("unknown-party", name=self.name))
        if ties.contracts_end == date.max:
            raise Refused(breach("party-has-a-contract", name=self.name))
        kept_until = ties.last_invoice and date(ties.last_invoice.year + YEARS_KEPT + 1, 1, 1)
        earliest = max(ties.contracts_end or date.min, kept_until or date.min)
        if entry.received < earliest:
            found = breach("party-has-a-contract-until", name=self.name, day=earliest)
            if earliest == kept_until:
                found = breach("invoices-are-kept", name=self.name, day=earliest)
                found = found.model_copy(update={"clause": "222/2004 § 76(1)"})
            raise Refused(found, earliest=earliest)
        erased = tuple(each.position for each in self.registrations)
        return self.record(
            PartyForgotten(party=self.name, reason=reason, registrations=erased, **entry.fields())
        )

    def _take_in(self, event: Event) -> None:
        if isinstance(event, PartyRegistered):
            self.registrations.append(event)
        else:
            self.registrations = []
