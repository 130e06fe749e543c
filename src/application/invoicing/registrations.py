"""Finding the legal person that got an invoice, among all that its party has been registered as."""

from collections.abc import Mapping, Sequence
from itertools import takewhile

from ...domain.lifecycle.party import PartyRegistered
from ...domain.party import stream_of
from ...domain.values.names import canonical, likeness
from ...projections.invoicing.invoices import Registered
from ..store.mapper import decode
from ..store.reader import Reader
from .parties import as_registered


class Registrations:
    """All the registrations of the parties that it is asked about, each loaded once."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._by_party: dict[str, list[Registered]] = {}
        self.by_position: dict[int, Registered] = {}

    def until(self, party: str, position: int) -> list[Registered]:
        """Return a party's registrations up to a position of the log, forgotten ones too."""
        if (name := canonical(party)) not in self._by_party:
            log = self._reader.log
            rows = log.rows_of_streams({stream_of(party)}, self._reader.position)
            events = [event for event in map(decode, rows) if isinstance(event, PartyRegistered)]
            details = as_registered(log, events)
            self._by_party[name] = [Registered(each, details[each.position]) for each in events]
            self.by_position |= {each.event.position: each for each in self._by_party[name]}
        return [each for each in self._by_party[name] if each.event.position <= position]

    def standing(self, party: str, position: int) -> int | None:
        """Return the position of the last registration that a party had by then."""
        known = self.until(party, position)
        return known[-1].event.position if known else None

    def for_a_note(
        self, party: str, invoiced: int, *, basis: int, forgotten: Mapping[int, int] | None = None
    ) -> int | None:
        """Return the registration for a note at `basis` to the party as it was at `invoiced`.

        Nobody can tell who a forgotten registration was. It stands for itself, unless `forgotten`
        has the one that took its place in a note.
        """
        if (then := self.standing(party, min(invoiced, basis))) is None:
            return None
        if self.by_position[then].party.is_forgotten:
            return (forgotten or {}).get(then, then)
        since = [each for each in self.until(party, basis) if each.event.position >= then]
        return _last_of_the_same_person(since).event.position


def _last_of_the_same_person(since: Sequence[Registered]) -> Registered:
    """A party that gets its first IČO is still the same person only if it keeps its name."""
    without = list(takewhile(lambda each: not each.party.ico, since))
    later = since[len(without) :]
    if without and (not later or _name(later[0]) != _name(without[-1])):
        return without[-1]
    return next(each for each in reversed(later) if each.party.ico == later[0].party.ico)


def _name(registered: Registered) -> str:
    return likeness(registered.party.name or "")
