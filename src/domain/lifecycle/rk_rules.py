"""When an RK may be agreed or changed: its bounds, its deadlines, and the waits between changes."""

from __future__ import annotations

from datetime import date
from decimal import Decimal

from ..documents import Breach
from ..events import Change
from ..rulebook.rk import DecreaseWait
from ..subject import Subject
from ..timeline.rules import (
    Case,
    ContractChecks,
    PointCase,
    Situation,
    breach,
    fields_suit_the_level,
    running_regime_allows,
    there_is_a_rulebook,
)
from ..timeline.state import Terms, has_contract
from ..values.calendar import add_months, calendar_months, ends_term
from ..values.quantities import ZERO
from .customer import ContractStarted
from .rk import (
    A_CHANGE_TO_TWELVE,
    A_NEW_VALUE,
    RkAgreed,
    RkImposed,
    RkTypeChanged,
    lowers_rk,
    minimum_rk,
)
from .season import SeasonGranted
from .supplier import not_with_a_switch

# The rules for any RK, a new contract's too

Agreement = PointCase[ContractStarted | RkAgreed]


def opening_rk_is_within_mrk(situation: Situation[ContractStarted | RkAgreed]) -> Breach | None:
    """All that is checked of an RK before the first rulebook."""
    mrk, request = situation.state.mrk, situation.request
    asked = mrk.asked(request.rk_kw, request.rk_a)
    if not situation.book and asked is not None and asked > mrk.value:
        return breach("rk-above-mrk", rk=asked, mrk=mrk.value, unit=mrk.unit)
    return None


def _asked(case: Agreement) -> Decimal | None:
    return case.state.mrk.asked(case.request.rk_kw, case.request.rk_a)


def _minimum(case: Agreement) -> tuple[Decimal, str]:
    timeline, state = case.timeline, case.state
    if not state.terms and timeline.changes_of(SeasonGranted):
        # Whose a season is may depend on the new contract.
        timeline = timeline.with_change(case.request)
        state = timeline.on(case.day) or state
    return minimum_rk(case.book, case.state.mrk, timeline.season(state, case.day), case.day)


def is_within_bounds(case: Agreement) -> Breach | None:
    asked, mrk = _asked(case), case.state.mrk
    if asked is None:
        return None
    if asked > mrk.value:
        clause = case.book.rk.bounds.clause
        return case.breach("rk-above-mrk", clause, rk=asked, mrk=mrk.value, unit=mrk.unit)
    least, clause = _minimum(case)
    if asked < least:
        return case.breach("rk-below-minimum", clause, rk=asked, least=least, unit=mrk.unit)
    return None


def is_metered_on_nn(case: Agreement) -> Breach | None:
    """On NN, an RK below the breaker needs a meter that records the peak."""
    asked = _asked(case)
    if case.state.voltage == "NN" and asked is not None and asked < case.state.mrk.value:
        return case.breach_unless_quarter_hourly(case.book.rk.on_nn.clause)
    return None


def type_is_offered(case: Agreement) -> Breach | None:
    terms, asked = case.book.rk.terms, case.request.rk_type
    if asked and asked not in terms.types:
        return case.breach("type-not-offered", terms.clause, type=asked)
    return None


# The rules for a change of RK


def starts_on_a_first(case: Case[RkAgreed | RkImposed]) -> Breach | None:
    return case.breach_unless_on_a_first(case.book.rk.deadline.clause)


def is_asked_in_time(case: Case[RkAgreed]) -> Breach | None:
    for regime in case.terms.regimes:
        if regime.end == case.day and (deadline := regime.deadline_for_next_rk(case)):
            return case.breach_if_late(deadline)
    with_switch = case.book.rk.deadline_with_switch
    if with_switch and case.terms.switched == case.day:
        return case.breach_if_late(with_switch)
    return case.breach_if_late(case.book.rk.deadline)


def not_frozen_by_a_switch(case: Case[RkAgreed]) -> Breach | None:
    """A new value of a monthly RK is allowed even on the day of a switch of supplier."""
    monthly_value = case.terms.rk.type == 1 and not _new_type(case)
    return None if monthly_value else not_with_a_switch(case)


def waits_for_nothing(terms: Terms, day: date) -> bool:
    """The RK after some special regimes, and a new customer's for a changed kind of use."""
    freed = any(regime.FREES_THE_NEXT_RK and regime.end == day for regime in terms.regimes)
    return freed or bool(terms.rk.free_from and day >= terms.rk.free_from)


def _exempt(case: Case[RkAgreed]) -> bool:
    return waits_for_nothing(case.terms, case.day)


def _a_seasonal_change(case: Case[RkAgreed]) -> bool:
    """A seasonal point on 12-month RK may have some new values a year, free of terms and waits."""
    rules, year = case.book.season, case.day.year
    if not rules or not case.timeline.season(case.state, case.day) or case.terms.rk.type != 12:
        return False
    return not _new_type(case) and len(case.terms.used(A_NEW_VALUE, year)) < rules.new_values_a_year


def _new_type(case: Case[RkAgreed]) -> int | None:
    old, new = case.terms.rk.type, case.request.rk_type
    return new if old and new != old else None


def _kw(case: Case[RkAgreed]) -> Decimal:
    """A value that a change of MRK has since cut or lifted counts as what it became."""
    mrk = case.state.mrk
    return mrk.to_kw(min(max(_asked(case) or ZERO, _minimum(case)[0]), mrk.value))


def _term_ends(case: Case[RkAgreed]) -> bool:
    rk = case.terms.rk
    return rk.type is None or ends_term(rk.term_start, rk.type, case.day)


def type_has_waited(case: Case[RkAgreed]) -> Breach | None:
    rules, rk, new = case.book.rk.type_changes, case.terms.rk, _new_type(case)
    if not rules or not new or _exempt(case):
        return None
    wait = next((w for change, w in rules.waits.items() if change == f"{rk.type}-{new}"), 0)
    if wait == "end-of-term":
        if _term_ends(case):
            return None
        end = rk.next_renewal(case.day)
        return case.breach("type-in-term", rules.clause, old=rk.type, new=new, end=end)
    if case.day < add_months(rk.type_since, wait):
        return case.breach(
            "type-too-soon", rules.clause, old=rk.type, new=new, months=wait, since=rk.type_since
        )
    return None


def to_twelve_within_limit(case: Case[RkAgreed]) -> Breach | None:
    rules, year = case.book.rk.type_changes, case.day.year
    if not rules or _new_type(case) != 12 or _exempt(case):
        return None
    seasonal = case.timeline.season(case.state, case.day)
    limit = rules.to_twelve_a_year_seasonal if seasonal else rules.to_twelve_a_year
    if len(case.terms.used(A_CHANGE_TO_TWELVE, year)) >= limit:
        return case.breach("to-twelve-too-often", rules.clause, limit=limit, year=year)
    return None


def value_keeps_its_term(case: Case[RkAgreed]) -> Breach | None:
    terms = case.book.rk.terms
    if _new_type(case) or _exempt(case) or _term_ends(case) or _a_seasonal_change(case):
        return None
    if terms.binding and lowers_rk(case.timeline, case.day, _kw(case)):
        end = case.terms.rk.next_renewal(case.day)
        return case.breach("decrease-in-term", terms.clause, end=end)
    first_month = calendar_months(case.terms.rk.term_start, case.day) == 0
    rises = _kw(case) > case.state.rk_kw
    if rises and first_month and not terms.raise_in_first_month:
        return case.breach("increase-in-first-month", terms.clause)
    return None


def decrease_has_waited(case: Case[RkAgreed]) -> Breach | None:
    wait = case.book.rk.nn_decrease
    if not wait or case.state.voltage != "NN" or _exempt(case) or _a_seasonal_change(case):
        return None
    return breach_if_lowered_too_soon(case, _kw(case), wait)


def may_be_imposed(case: Case[RkImposed]) -> Breach | None:
    return None if case.book.rk.unanswered_call else case.not_offered("imposed-rk")


def breach_if_lowered_too_soon(
    case: PointCase[Change], kw: Decimal, wait: DecreaseWait
) -> Breach | None:
    """Judge a request that leaves RK at no more than `kw`, by the wait of the day before."""
    before = case.timeline.before(case.day)
    if not has_contract(before) or not lowers_rk(case.timeline, case.day, kw):
        return None
    last = before.terms.rk.changed if wait.after == "change" else before.terms.rk.lowered
    if last and case.day < add_months(last, wait.months):
        what = f"@what.rk-{wait.after}"
        return case.breach(
            "decrease-too-soon", wait.clause, months=wait.months, what=what, since=last
        )
    return None


FOR_ANY_RK = (is_within_bounds, is_metered_on_nn, type_is_offered)
_FOR_A_CHANGE = ContractChecks(
    preconditions=(fields_suit_the_level, opening_rk_is_within_mrk),
    rules=(
        running_regime_allows("rk"),
        *FOR_ANY_RK,
        starts_on_a_first,
        is_asked_in_time,
        not_frozen_by_a_switch,
        type_has_waited,
        to_twelve_within_limit,
        value_keeps_its_term,
        decrease_has_waited,
    ),
)
SUBJECT = Subject(
    rules={
        RkAgreed: _FOR_A_CHANGE,
        RkTypeChanged: _FOR_A_CHANGE,
        RkImposed: ContractChecks(
            preconditions=(there_is_a_rulebook,),
            rules=(may_be_imposed, starts_on_a_first, running_regime_allows("rk")),
        ),
    }
)
