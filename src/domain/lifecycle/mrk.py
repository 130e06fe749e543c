"""MRK, the ceiling that the connection sets for RK. On NN it is the rating of the main breaker.

Changing it takes a new connection contract, so it has no deadline and may fall on any day. An RK
that no longer lies between the minimum and the new MRK is cut or lifted.
"""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from ..commands import CustomersRequest, DatedCommand
from ..documents import Breach, ContractKey
from ..entry import Entry
from ..events import PENDING, Change, Consequence, Step
from ..point_view import PointView
from ..rulebook import Rulebook
from ..rulebook.rate import Rate
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.rules import PointCase, PointChecks, fields_suit_the_level
from ..timeline.state import Mrk, State, Terms, has_contract
from ..timeline.view import TimelineView
from ..values.calendar import DAY, add_months
from ..values.fields import Breaker, Name, Voltage
from ..values.inputs import MaybePositive, optional
from ..values.quantities import shown
from . import free_return
from .adapt import AdaptPeriod
from .rk_rules import breach_if_lowered_too_soon, waits_for_nothing
from .supplier import not_with_a_switch


class ChangeMrk(CustomersRequest, DatedCommand):
    """Change MRK or the breaker."""

    command: Literal["change-mrk"] = "change-mrk"
    mrk_kw: MaybePositive = optional()
    breaker: Breaker | None = None
    inspection_report: Name | None = Field(default=None, description="its reference")

    @model_validator(mode="after")
    def _one_mrk(self) -> Self:
        self._one_of("mrk_kw", "breaker")
        return self


class MrkChanged(Change):
    SLOT = "mrk"
    mrk_kw: Decimal | None = None
    breaker: str | None = None
    inspection_report: str | None = None

    def new_mrk(self, old: Mrk) -> Mrk:
        return old.changed(self.mrk_kw, self.breaker, self.effective, self.position)

    def take_effect(self, state: State, law: Law) -> State:
        old, new, site = state.mrk, self.new_mrk(state.mrk), state.site
        if (new.value, new.phases) == (old.value, old.phases) and not site.no_breaker:
            return state
        if self.breaker and site.no_breaker:
            site = site.model_copy(update={"no_breaker": False})
        terms = state.terms and self._terms_under(new, old, state.terms, law)
        return state._replace(mrk=new, site=site, terms=terms)

    def _terms_under(self, new: Mrk, old: Mrk, terms: Terms, law: Law) -> Terms:
        """A new breaker may restart the rate's wait. The fold then brings RK within its bounds."""
        day, rk, book = self.effective, terms.rk, law.judging(self.effective)
        if book and book.rate_changes and book.rate_changes.freed_by_breaker:
            terms = terms._replace(rate=terms.rate._replace(since=day))
        if new.phases != old.phases:
            rk = rk._replace(value=new.from_kw(old.to_kw(rk.value)))
        return terms._replace(rk=rk)


class MrkIncreased(MrkChanged):
    TOPIC = "point.mrk-increased"
    STEP = Step.HIGHER_MRK
    free_of_connection_fee: bool = False


class MrkReduced(MrkChanged):
    TOPIC = "point.mrk-reduced"
    STEP = Step.LOWER_MRK
    free_return_until: date | None = None
    unused: bool = False

    def new_mrk(self, old: Mrk) -> Mrk:
        return super().new_mrk(old)._replace(unused=self.unused)


class RkCut(Consequence):
    TOPIC = "contract.rk-cut"
    rk: Decimal
    unit: str


class RkLifted(Consequence):
    TOPIC = "contract.rk-lifted"
    rk: Decimal
    unit: str


def change_request(
    point: PointView,
    *,
    kw: Decimal | None,
    breaker: str | None,
    inspection_report: str | None,
    on: date,
    entry: Entry,
) -> MrkChanged:
    """The event for a new MRK. Its kind, and what it says of fees, follow from the MRK before."""
    asked: dict[str, Any] = {
        "mrk_kw": kw,
        "breaker": breaker,
        "inspection_report": inspection_report,
    }
    asked |= {"point": point.name, "effective": on, **entry.fields()}
    if not (state := point.timeline.without(MrkChanged.slot_on(on)).on(on)):
        return MrkIncreased(**asked)
    new = state.mrk.changed(kw, breaker, on, PENDING)
    if new.kw < state.mrk.kw:
        until = free_return.last_day(state, point.law.judging(on), "mrk", on)
        return MrkReduced(free_return_until=until, **asked)
    earlier = point.timeline.changes_of(MrkReduced)
    free = free_return.applies(point, earlier, "mrk", new.kw, on, entry)
    return MrkIncreased(free_of_connection_fee=free, **asked)


def moves_of_rk(
    change: MrkChanged, before: TimelineView, after: TimelineView
) -> Iterator[tuple[ContractKey, RkCut | RkLifted]]:
    """An event for each RK that a new MRK cuts or lifts, on its day or on a later one."""
    seen = set()
    for state in after.states:
        old = before.on(state.since) if state.mrk.event == change.position else None
        if not has_contract(state) or not has_contract(old):
            continue
        rk = state.terms.rk
        moved = rk.value != old.terms.rk.value and rk.adjusted in ("cut", "lifted")
        if moved and (key := (rk.events[0], rk.value)) not in seen:
            seen.add(key)
            kind = RkCut if rk.adjusted == "cut" else RkLifted
            event = kind(
                effective=state.since, rk=shown(rk.value), unit=state.mrk.unit, **change.as_cause()
            )
            yield state.terms.contract, event


def with_least_breaker(state: State) -> State:
    """A point with no breaker of its own pays for the one upstream, or for a least one."""
    mrk = state.mrk
    if not (state.site.no_breaker or mrk.upstream) or not mrk.phases or not state.book:
        return state
    rule = state.book.mrk.no_breaker if state.site.no_breaker else None
    if rule and rule.compared_by == "amperes":
        least = max(mrk.value, rule.least_amperes)
        return state._replace(mrk=mrk._replace(value=least, phases=3))
    phases, amperes = stated = mrk.upstream or (mrk.phases, mrk.value)
    if rule and _is_less(state.rate, phases, amperes, than=rule.least_amperes):
        return state._replace(mrk=mrk._replace(value=rule.least_amperes, phases=3, upstream=stated))
    return state._replace(mrk=mrk._replace(value=amperes, phases=phases, upstream=None))


def _is_less(rate: Rate | None, phases: int, amperes: Decimal, *, than: Decimal) -> bool:
    """Whether a breaker counts for less than a three-phase one of `than` amperes."""
    if (
        phases == 1
        and rate
        and (own := rate.payment(1, amperes))
        and (least := rate.payment(3, than))
    ):
        return own.amount <= least.amount
    return phases * amperes < 3 * than


# The rules


def _new(case: PointCase[MrkChanged]) -> Mrk:
    return case.request.new_mrk(case.state.mrk)


def _by_operator(case: PointCase[MrkChanged]) -> bool:
    return isinstance(case.request, MrkReduced) and case.request.unused


def _lowers_breaker(case: PointCase[MrkChanged]) -> bool:
    lower = _new(case).kw < case.state.mrk.kw
    return lower and case.state.voltage == "NN" and not _by_operator(case)


def not_below_rk(case: PointCase[MrkChanged]) -> Breach | None:
    rule, terms, new = case.book.mrk.below_rk, case.state.terms, _new(case)
    if terms and case.state.voltage in rule.refused_on and new.value < terms.rk.value:
        rk = terms.rk.value
        return case.breach("mrk-below-rk", rule.clause, mrk=new.value, rk=rk, unit=new.unit)
    return None


def breaker_was_inspected(case: PointCase[MrkChanged]) -> Breach | None:
    rule = case.book.mrk.inspection_report
    needed = _lowers_breaker(case) and not case.state.site.quarter_hourly
    if rule and needed and not case.request.inspection_report:
        return case.breach("needs-inspection-report", rule.clause)
    return None


def lower_breaker_has_waited(case: PointCase[MrkChanged]) -> Breach | None:
    state, book = case.state, case.book
    first_day = case.day in (state.connected, state.terms and state.terms.began)
    if not _lowers_breaker(case) or state.site.no_breaker or first_day:
        return None
    if (wait := book.mrk.nn_decrease) and case.day < add_months(state.mrk.since, wait.months):
        what, since = "@what.mrk-change", state.mrk.since
        return case.breach(
            "decrease-too-soon", wait.clause, months=wait.months, what=what, since=since
        )
    if not book.rk.nn_decrease or not state.terms or waits_for_nothing(state.terms, case.day):
        return None
    if state.site.quarter_hourly and not book.interpretations.lower_breaker_always_waits:
        return None
    return breach_if_lowered_too_soon(case, _new(case).kw, book.rk.nn_decrease)


def second_reduction_was_announced(case: PointCase[MrkChanged]) -> Breach | None:
    rule = case.book.mrk.unused
    if rule and _by_operator(case) and case.state.mrk.unused:
        return case.breach_if_after(case.day - DAY * rule.notice_days, rule.clause)
    return None


def absorbed_breaches(book: Rulebook | None, voltage: Voltage) -> set[str]:
    """A new MRK cuts or lifts an RK that is agreed for a later day. It is not refused for these."""
    lifted = {"rk-below-minimum", "needs-quarter-hour-meter"}
    refuses = book and voltage in book.mrk.below_rk.refused_on
    return lifted if refuses else lifted | {"rk-above-mrk"}


def adapt_keeps_three_phases(case: PointCase[MrkChanged]) -> Breach | None:
    rules, running = case.book.adapt, isinstance(case.state.special_regime, AdaptPeriod)
    if rules and running and _new(case).phases == 1:
        return case.breach("needs-three-phases", rules.clause)
    return None


_FOR_A_CHANGE = PointChecks(
    preconditions=(fields_suit_the_level,),
    rules=(
        not_below_rk,
        breaker_was_inspected,
        lower_breaker_has_waited,
        second_reduction_was_announced,
        adapt_keeps_three_phases,
        not_with_a_switch,
    ),
)
SUBJECT = Subject(
    commands=(ChangeMrk,), rules={MrkIncreased: _FOR_A_CHANGE, MrkReduced: _FOR_A_CHANGE}
)
