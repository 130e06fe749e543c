"""What concerns all points: each operator's law, the closed months and the settled years."""

from collections.abc import Callable, Sequence
from datetime import date

from pydantic import ValidationError

from ..domain.calendar import DAY, Month
from ..domain.errors import StoreError
from ..domain.events import Event
from ..domain.law import Adoption, Law
from ..domain.lifecycle.adoption import RulebookAdopted
from ..domain.lifecycle.closing import MonthClosed, Run, YearSettled
from ..domain.lifecycle.retraction import Retracted
from ..domain.phrases import Phrase, say
from ..domain.rulebook import Rulebook

WARNING_DAYS = 60
_NO_LAW = Law(())


def read_rulebook(event: RulebookAdopted) -> Rulebook:
    try:
        return Rulebook.model_validate(event.content)
    except ValidationError as error:
        raise StoreError(
            f"the rulebook of event {event.position} cannot be read; a newer Kapacita may have "
            "adopted it, so upgrade. If none did, the log was altered"
        ) from error


class OfficeView:
    def __init__(
        self,
        events: Sequence[Event],
        read: Callable[[RulebookAdopted], Rulebook] = read_rulebook,
    ) -> None:
        self.events = events
        self.read = read
        self.retracted = {e.target for e in events if isinstance(e, Retracted)}
        self.runs = [event for event in events if isinstance(event, Run)]
        self.closed: set[Month] = set()
        self.settled: set[int] = set()
        self.last_closing: MonthClosed | None = None
        adoptions: dict[str, list[Adoption]] = {}
        for event in events:
            if isinstance(event, MonthClosed):
                self.closed.add(event.month)
                self.last_closing = event
            elif isinstance(event, YearSettled):
                self.settled.add(event.year)
            elif isinstance(event, RulebookAdopted) and event.position not in self.retracted:
                end = event.last + DAY if event.last else date.max
                adoption = Adoption(read(event), event.first, end, event.position)
                adoptions.setdefault(event.operator, []).append(adoption)
        self.laws = {operator: Law(found) for operator, found in adoptions.items()}

    def law(self, operator: str) -> Law:
        return self.laws.get(operator, _NO_LAW)

    def as_at(self, position: int) -> "OfficeView":
        return OfficeView([e for e in self.events if e.position <= position], self.read)

    def under(self, book: Rulebook) -> "OfficeView":
        """As if every operator had always applied this one rulebook."""
        view = OfficeView(())
        view.laws = dict.fromkeys(self.laws, Law([Adoption(book, date.min, date.max, 0)]))
        return view

    def warnings(self, today: date) -> list[Phrase]:
        """For each operator whose last rulebook ends within 60 days, or has ended."""
        return [
            say("rulebook-ends" if last >= today else "rulebook-ended", operator=name, day=last)
            for name, law in self.laws.items()
            if (last := law.last_day) and (last - today).days <= WARNING_DAYS
        ]
