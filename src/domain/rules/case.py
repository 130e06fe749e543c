"""What a rule is given, and the checks that several rules share."""

from dataclasses import dataclass
from datetime import date
from typing import Generic, TypeVar

from ..calendar import add_months
from ..documents import Breach
from ..events import Change
from ..phrases import say
from ..rulebook import Rulebook
from ..rulebook.figures import Deadline
from ..rulebook.rk import DecreaseWait
from ..state import State, Terms, Timeline

C = TypeVar("C", bound=Change, covariant=True)


def breach(code: str, /, **values: object) -> Breach:
    """A request that makes no sense on the facts, whatever the law."""
    return Breach(code=code, why=say(f"refused.{code}", **values))


@dataclass(slots=True)
class Case(Generic[C]):
    """A request, the timeline without it, the state on its day and the rulebook that judges it."""

    request: C
    timeline: Timeline
    state: State
    book: Rulebook

    @property
    def day(self) -> date:
        return self.request.effective

    @property
    def terms(self) -> Terms:
        assert self.state.terms, "the law is asked only once the facts hold"
        return self.state.terms

    def breach(self, code: str, clause: str | None, /, **values: object) -> Breach:
        why = say(f"refused.{code}", **values)
        return Breach(code=code, clause=clause, rulebook=self.book.number, why=why)

    def not_offered(self, what: str) -> Breach:
        # No clause forbids it; the decision's terms on RK are the whole of what it offers.
        clause = self.book.rk.terms.clause
        return self.breach("not-offered", clause, what=f"@what.{what}", rulebook=self.book.number)

    def later_than(self, last_day: date, clause: str) -> Breach | None:
        if self.request.received > last_day:
            return self.breach("late", clause, received=self.request.received, due=last_day)
        return None

    def misses(self, deadline: Deadline) -> Breach | None:
        return self.later_than(deadline.for_change_on(self.day), deadline.clause)

    def not_on_a_first(self, clause: str, *, unless: date | None = None) -> Breach | None:
        if self.day.day != 1 and self.day != unless:
            return self.breach("not-first-of-month", clause, day=self.day)
        return None

    def unmetered_by_quarter(self, clause: str) -> Breach | None:
        if self.state.site.quarter_hourly:
            return None
        return self.breach("needs-quarter-hour-meter", clause)

    def falls_too_soon(self, wait: DecreaseWait) -> Breach | None:
        rk = self.terms.rk
        last = rk.changed if wait.after == "change" else rk.lowered
        if last and self.day < add_months(last, wait.months):
            what = f"@what.rk-{wait.after}"
            return self.breach(
                "decrease-too-soon", wait.clause, months=wait.months, what=what, since=last
            )
        return None


def not_with_a_switch(case: Case[Change]) -> Breach | None:
    frozen, terms = case.book.rk.frozen_by_switch, case.state.terms
    if frozen and terms and terms.switched == case.day:
        return case.breach("supplier-switch", frozen.clause, day=case.day)
    return None


def not_in_a_trial(case: Case[Change]) -> Breach | None:
    trial = case.terms.trial
    if trial and trial.terms and trial.covers(case.day):
        return case.breach("in-trial", trial.terms.clause, end=trial.end)
    return None


def not_under_adapt(case: Case[Change]) -> Breach | None:
    adapt = case.terms.adapt
    if adapt and case.book.adapt and adapt.covers(case.day):
        return case.breach("under-adapt", case.book.adapt.once_a_year.clause, end=adapt.end)
    return None
