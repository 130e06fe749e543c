"""The rulebooks that a store has adopted."""

from collections.abc import Iterator, Mapping
from datetime import date

from ...domain.documents import Record
from ...domain.lifecycle.adoption import RulebookAdopted
from ...domain.operator import Operator
from ...domain.rulebook import Rulebook
from ...projections.requests.adoption import Bundled


class AdoptedRulebook(Record):
    """A rulebook as it was adopted. Where the days of two overlap, the later one prevails."""

    position: int
    operator: str
    number: str
    first: date
    last: date | None
    equals_bundled: bool
    """Whether this release bundles a file of that number, with the same content."""
    received: date
    by: str
    rulebook: Rulebook


def adoptions(operator: Operator, bundled: Mapping[str, Bundled]) -> Iterator[AdoptedRulebook]:
    for event in operator.standing():
        if isinstance(event, RulebookAdopted):
            book = event.rulebook()
            file = bundled.get(book.number.upper())
            yield AdoptedRulebook(
                position=event.position,
                operator=event.operator,
                number=book.number,
                first=event.first,
                last=event.last,
                equals_bundled=file is not None and file.load() == book,
                received=event.received,
                by=event.by,
                rulebook=book,
            )
