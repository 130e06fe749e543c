"""How far the office has come, its registered parties, and its log in sentences."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from ...domain.errors import NotFoundError
from ...domain.events import Event, FileImported, RequestRefused
from ...domain.invoices import Party
from ...domain.lifecycle.party import PartyEvent
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields
from ...domain.values.names import canonical, unaccented
from ...domain.values.phrases import Phrase
from ...locales import tell
from ...projections import views
from ..invoicing import parties
from ..requests.outcomes import ImportEntry
from ..store.catalogue import PARTIES
from ..store.mapper import decode
from ..store.reader import Reader

_FIRST_POINTS = 20
_FIRST_IMPORTED = 200
_PARTIES_AT_ONCE = 100


@named_fields
class Office(NamedTuple):
    """How far the work of the whole store has come."""

    operators: tuple[str, ...]
    """Those that have adopted a rulebook."""
    rates: tuple[str, ...]
    """Those of the adopted rulebooks."""
    has_points: bool
    first_month: Month | None
    """The first in which any of the earliest few points has a contract under a rulebook."""
    closed: tuple[Month, ...]
    invoiced: tuple[Month, ...]
    settled: tuple[int, ...]


@named_fields
class Entered(NamedTuple):
    """One event of the log, in a sentence."""

    position: int
    recorded: datetime
    by: str
    point: str | None
    summary: Phrase


def office_of(reader: Reader) -> Office:
    operator, names = reader.operator, next(reader.batches(), [])[:_FIRST_POINTS]
    points = (history.point for history in reader.histories(names, None, paperwork=False))
    billed = (s.since for point in points for s in point.timeline.states if s.terms and s.book)
    books = (each.book for law in operator.laws.values() for each in law.adoptions)
    return Office(
        operators=tuple(operator.laws),
        rates=tuple(sorted({rate for book in books for rate in book.rates})),
        has_points=bool(names),
        first_month=min(map(Month.of, billed), default=None),
        closed=tuple(sorted(operator.closed)),
        invoiced=tuple(sorted(operator.invoiced)),
        settled=tuple(sorted(operator.settled)),
    )


def entered(event: Event) -> Entered:
    about = getattr(event, "document", None) or getattr(event, "refusal", None) or event
    point = getattr(about, "point", None)
    return Entered(event.position, event.timestamp, event.by, point, views.summary(event))


def first_imported(reader: Reader, after: int) -> list[ImportEntry]:
    """Return the beginning of what an import has entered, which is all past a position."""
    events = map(decode, reader.log.rows(after, min(after + _FIRST_IMPORTED, reader.position)))
    own = (entered(each) for each in events if not isinstance(each, FileImported | RequestRefused))
    return [ImportEntry(each.point, each.summary) for each in own]


def party_named(reader: Reader, name: str) -> Party:
    for registered in parties.standing(reader, [name.strip()]).values():
        return registered.party
    raise NotFoundError(tell("query.no-party", name=name))


def parties_with(reader: Reader, text: str) -> Iterator[Party]:
    """Yield those with the text in their code, name or IČO, as they were first registered."""
    seen, text = set[str](), unaccented(text.strip())
    for page in reader.pages_of(PARTIES, size=_PARTIES_AT_ONCE):
        names = {canonical(e.party): e.party for e in page if isinstance(e, PartyEvent)}
        names = {key: name for key, name in names.items() if key not in seen}
        seen.update(names)
        standing = parties.standing(reader, list(names.values())) if names else {}
        for party in (standing[key].party for key in names if key in standing):
            if any(text in unaccented(each or "") for each in (party.party, party.name, party.ico)):
                yield party
