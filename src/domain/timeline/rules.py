"""What a rule is given, and what it answers.

A rule is a small pure function. It is given a case, which is a request with all that is needed to
judge it, and answers with a breach or with None. Each module of `lifecycle` lists its rules in its
`SUBJECT`, for each kind of request.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any, Generic, TypeVar

from ..documents import Breach
from ..events import Change
from ..rulebook import Rulebook
from ..rulebook.figures import Deadline
from ..values.phrases import say
from .regime import Matter
from .state import Contracted, State, Terms, has_contract
from .view import TimelineView

C = TypeVar("C", bound=Change, covariant=True)


class Refused(Exception):
    """An aggregate has refused a request, and recorded nothing. It is an answer, not a fault."""

    def __init__(self, *breaches: Breach, earliest: date | None = None) -> None:
        """`earliest` is the first day on which it would be accepted, if the aggregate knows."""
        super().__init__(*breaches)
        self.breaches, self.earliest = breaches, earliest


def breach(code: str, /, **values: object) -> Breach:
    """Return a breach with no clause, for a request that makes no sense whatever the law says."""
    return Breach(code=code, why=say(f"refused.{code}", **values))


@dataclass(slots=True)
class Situation(Generic[C]):
    """A request and the facts of its day, before any law is asked."""

    request: C
    timeline: TimelineView
    state: State
    book: Rulebook | None
    """None before the operator's first rulebook."""


@dataclass(slots=True)
class PointCase(Generic[C]):
    """A request that a rulebook judges. The point need not have a contract on its day."""

    request: C
    timeline: TimelineView
    """The point's states on all days, as they are without the request."""
    state: State
    """That of the request's day."""
    book: Rulebook

    @property
    def day(self) -> date:
        return self.request.effective

    def breach(self, code: str, clause: str | None, /, **values: object) -> Breach:
        """`code` names its sentence in `locales`, and `values` fill that in."""
        why = say(f"refused.{code}", **values)
        return Breach(code=code, clause=clause, rulebook=self.book.number, why=why)

    def not_offered(self, what: str) -> Breach:
        """The decision does not mention it, so there is no clause to cite."""
        return self.breach("not-offered", None, what=f"@what.{what}", rulebook=self.book.number)

    def breach_if_after(self, last_day: date, clause: str) -> Breach | None:
        if self.request.received > last_day:
            return self.breach("late", clause, received=self.request.received, due=last_day)
        return None

    def breach_if_late(self, deadline: Deadline) -> Breach | None:
        return self.breach_if_after(deadline.for_change_on(self.day), deadline.clause)

    def breach_unless_on_a_first(self, clause: str, *, or_on: date | None = None) -> Breach | None:
        if self.day.day != 1 and self.day != or_on:
            return self.breach("not-first-of-month", clause, day=self.day)
        return None

    def breach_unless_quarter_hourly(self, clause: str) -> Breach | None:
        if self.state.site.quarter_hourly:
            return None
        return self.breach("needs-quarter-hour-meter", clause)


@dataclass(slots=True)
class Case(PointCase[C]):
    """A request that a rulebook judges, for a day under contract."""

    state: Contracted

    @property
    def terms(self) -> Terms:
        return self.state.terms


Precondition = Callable[[Situation[Any]], Breach | None]
PointRule = Callable[[PointCase[Any]], Breach | None]
Rule = Callable[[Case[Any]], Breach | None]


@dataclass(frozen=True, kw_only=True)
class Checks(ABC):
    """How one kind of request is judged.

    The `preconditions` ask whether it makes sense at all, and the first that fails is the whole
    answer. Then each of the decision's `rules` is asked, so that the customer learns all that is
    wrong. Before the first rulebook there are none: those days are the operator's opening position.
    """

    preconditions: tuple[Precondition, ...] = ()

    @abstractmethod
    def breaches(self, situation: Situation[Change]) -> list[Breach]: ...

    def _unmet(self, situation: Situation[Change]) -> list[Breach]:
        for precondition in self.preconditions:
            if found := precondition(situation):
                return [found]
        return []


@dataclass(frozen=True, kw_only=True)
class PointChecks(Checks):
    """The checks of a request that needs no contract on its day."""

    rules: tuple[PointRule, ...] = ()

    def breaches(self, situation: Situation[Change]) -> list[Breach]:
        if (wrong := self._unmet(situation)) or not situation.book:
            return wrong
        case = PointCase(situation.request, situation.timeline, situation.state, situation.book)
        return [found for rule in self.rules if (found := rule(case))]


@dataclass(frozen=True, kw_only=True)
class ContractChecks(Checks):
    """The checks of a request that needs a contract on its day."""

    rules: tuple[Rule, ...] = ()

    def breaches(self, situation: Situation[Change]) -> list[Breach]:
        request, state = situation.request, situation.state
        if not has_contract(state):
            return [breach("no-contract", point=request.point, day=request.effective)]
        if (wrong := self._unmet(situation)) or not situation.book:
            return wrong
        case = Case(request, situation.timeline, state, situation.book)
        return [found for rule in self.rules if (found := rule(case))]


# Preconditions and rules that several subjects share


def there_is_a_rulebook(situation: Situation[Change]) -> Breach | None:
    """What only a rulebook can offer cannot be part of an opening position."""
    return None if situation.book else breach("no-rulebook", day=situation.request.effective)


def fields_suit_the_level(situation: Situation[Change]) -> Breach | None:
    """Amperes and breakers exist only on NN, and so do rates unless a rulebook has some above."""
    level, adopted = situation.state.voltage, situation.timeline.law.adoptions
    if level == "NN":
        return None
    fields = vars(situation.request)
    for name in ("rk_a", "breaker", "rate"):
        if fields.get(name) is None:
            continue
        if name != "rate" or not any(adoption.book.rates_on(level) for adoption in adopted):
            return breach("only-on-nn", name=name, level=level)
    return None


def running_regime_allows(matter: Matter) -> Rule:
    """The rule that a special regime which runs on the request's day has no objection to it."""

    def rule(case: Case[Change]) -> Breach | None:
        running = (regime for regime in case.terms.regimes if regime.covers(case.day))
        return next(filter(None, (regime.objection(case, matter) for regime in running)), None)

    return rule
