"""Was it billed with one named interpretation switched?

There are dozens, and a month rests on few. So the month is first billed once more while noting
which of them the fold and the charges look at, since no other can move its amounts.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from typing import get_args

from ...domain.delivery_point import DeliveryPoint
from ...domain.rulebook import Rulebook
from ...domain.rulebook.interpretations import Interpretations
from ...domain.timeline.law import Law
from ...domain.timeline.state import Contracted
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import ONE, ZERO
from . import other_figures
from .altered import Candidate, with_law
from .due import AmountsDue

_FIELDS = Interpretations.model_fields


class _Watched:
    """A stand-in for a rulebook's interpretations, which notes those that are asked for."""

    def __init__(self, real: Interpretations, asked: set[str]) -> None:
        self._real, self._asked = real, asked

    def __getattr__(self, name: str) -> object:
        self._asked.add(name)
        return getattr(self._real, name)


class SwitchedLaws:
    """Laws with one interpretation switched. Each is made once, for all the points of a batch."""

    def __init__(self) -> None:
        self._made: dict[tuple[Law, str, object], Law] = {}

    def of(self, law: Law, name: str, value: object) -> Law:
        if (law, name, value) not in self._made:
            switch = partial(Interpretations.model_copy, update={name: value})
            by_figure = other_figures.SWITCHES.get(name)
            made = _with_books(law, by_figure) if by_figure else _interpreted(law, switch)
            self._made[law, name, value] = made
        return self._made[law, name, value]


class OtherInterpretations:
    def __init__(self, due: AmountsDue, laws: SwitchedLaws) -> None:
        self._point, self._laws = due.point, laws
        self._asked: set[str] = set()
        watched = _interpreted(due.point.law, lambda real: _Watched(real, self._asked))
        self._watched = due.at(with_law(due.point, watched))

    def candidates(self, month: Month, state: Contracted) -> Iterator[Candidate]:
        """`state` is the month's last."""
        if not (book := state.book):
            return
        due = self._watched.in_month(month)
        for name in sorted(self._asked):
            own = getattr(book.interpretations, name)
            for value in dict.fromkeys(_values(name, book)):
                if value != own:
                    why = partial(_why, name, value, own)
                    yield Candidate((name, value), partial(self._switched, name, value), why)
        named = other_figures.named_for_what_is_not_billed(
            book, is_tested=bool(self._watched.years)
        )
        named.update(name for each in due.statements for x in each.lines for name in x.readings)
        for name in filter(named.__contains__, other_figures.SWITCHES):
            why = partial(say, f"audit.without-{name}")
            yield Candidate((name, None), partial(self._switched, name, None), why)

    def _switched(self, name: str, value: object) -> DeliveryPoint:
        return with_law(self._point, self._laws.of(self._point.law, name, value))


def _interpreted(law: Law, change: Callable[[Interpretations], object]) -> Law:
    return _with_books(
        law, lambda book: book.model_copy(update={"interpretations": change(book.interpretations)})
    )


def _with_books(law: Law, change: Callable[[Rulebook], Rulebook]) -> Law:
    return law.with_adoptions([each._replace(book=change(each.book)) for each in law.adoptions])


def _values(name: str, book: Rulebook) -> tuple[object, ...]:
    """A figure has no opposite. It is tried at those that the rulebook has for like cases."""
    field = _FIELDS[name]
    if field.annotation is bool:
        return True, False
    if field.annotation is not Decimal:
        return get_args(field.annotation)
    like: tuple[Decimal | None, ...] = ()
    if name == "no_rk_overrun_times" and (rule := book.overruns.above_nn):
        like = rule.rk_times, rule.mrk_times, ONE, ZERO
    elif name == "adapt_minimum_percent" and book.adapt:
        bounds = book.rk.bounds
        like = (
            book.adapt.failure_floor_percent,
            bounds.minimum_percent_on_nn,
            bounds.minimum_percent,
        )
    return field.default, *(figure for figure in like if figure is not None)


def _why(name: str, value: object, own: object) -> Phrase:
    new, old = (str(each).lower() if isinstance(each, bool) else each for each in (value, own))
    return say("audit.interpretation", name=name, new=new, old=old)
