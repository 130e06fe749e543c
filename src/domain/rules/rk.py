"""Agreeing and changing RK."""

from datetime import date
from decimal import Decimal

from ..calendar import add_months, calendar_months, ends_term
from ..documents import Breach
from ..lifecycle.customer import ContractStarted
from ..lifecycle.rk import RkAgreed, RkImposed
from ..state import minimum_rk
from .case import Case, not_with_a_switch

Agreement = Case[ContractStarted | RkAgreed]


def _asked(case: Agreement) -> Decimal | None:
    return case.state.mrk.asked(case.request.rk_kw, case.request.rk_a)


def _minimum(case: Agreement) -> tuple[Decimal, str]:
    season = case.timeline.seasons.get(case.day.year)
    return minimum_rk(case.book, case.state.mrk, season, case.day)


def within_bounds(case: Agreement) -> Breach | None:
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


def metered_on_nn(case: Agreement) -> Breach | None:
    asked = _asked(case)
    if case.state.voltage == "NN" and asked is not None and asked < case.state.mrk.value:
        return case.unmetered_by_quarter(case.book.rk.on_nn.clause)
    return None


def type_is_offered(case: Agreement) -> Breach | None:
    terms, asked = case.book.rk.terms, case.request.rk_type
    if asked and asked not in terms.types:
        return case.breach("type-not-offered", terms.clause, type=asked)
    return None


def on_a_first(case: Case[RkAgreed | RkImposed]) -> Breach | None:
    return case.not_on_a_first(case.book.rk.deadline.clause)


def in_time(case: Case[RkAgreed]) -> Breach | None:
    terms, book = case.terms, case.book
    if terms.trial and terms.trial.terms and terms.trial.end == case.day:
        return case.misses((book.trial or terms.trial.terms).next_rk)
    if book.adapt and terms.adapt and terms.adapt.end == case.day and case.state.voltage != "NN":
        return case.misses(book.adapt.renewal)
    if book.rk.deadline_with_switch and terms.switched == case.day:
        return case.misses(book.rk.deadline_with_switch)
    return case.misses(book.rk.deadline)


def not_frozen(case: Case[RkAgreed]) -> Breach | None:
    monthly_value = case.terms.rk.type == 1 and not _new_type(case)
    return None if monthly_value else not_with_a_switch(case)


def _exempt(case: Case[RkAgreed]) -> bool:
    """The RK after a trial, and a new customer's first, wait for nothing."""
    trial, free_from = case.terms.trial, case.terms.rk.free_from
    return bool((trial and trial.end == case.day) or (free_from and case.day >= free_from))


def _new_type(case: Case[RkAgreed]) -> int | None:
    old, new = case.terms.rk.type, case.request.rk_type
    return new if old and new != old else None


def _direction(case: Case[RkAgreed]) -> int:
    # A value that a later change of MRK has cut or lifted counts as what it became.
    asked = min(max(_asked(case) or Decimal(0), _minimum(case)[0]), case.state.mrk.value)
    return int(asked.compare(case.terms.rk.value))


def _term_ends(case: Case[RkAgreed]) -> bool:
    rk = case.terms.rk
    return rk.type is None or ends_term(rk.term_start, rk.type, case.day)


def _next_renewal(case: Case[RkAgreed]) -> date:
    rk = case.terms.rk
    length = rk.type or 1
    terms_run = calendar_months(rk.term_start, case.day) // length
    return add_months(rk.term_start.replace(day=1), (terms_run + 1) * length)


def type_has_waited(case: Case[RkAgreed]) -> Breach | None:
    rules, rk, new = case.book.rk.type_changes, case.terms.rk, _new_type(case)
    if not rules or not new or _exempt(case):
        return None
    wait = next((w for change, w in rules.waits.items() if change == f"{rk.type}-{new}"), 0)
    if wait == "end-of-term":
        if _term_ends(case):
            return None
        end = _next_renewal(case)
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
    seasonal = year in case.timeline.seasons
    limit = rules.to_twelve_a_year_seasonal if seasonal else rules.to_twelve_a_year
    if sum(day.year == year for day in case.terms.rk.to_twelve) >= limit:
        return case.breach("to-twelve-too-often", rules.clause, limit=limit, year=year)
    return None


def value_keeps_its_term(case: Case[RkAgreed]) -> Breach | None:
    terms = case.book.rk.terms
    if _new_type(case) or _exempt(case) or _term_ends(case):
        return None
    direction = _direction(case)
    if direction < 0 and terms.binding:
        return case.breach("decrease-in-term", terms.clause, end=_next_renewal(case))
    first_month = calendar_months(case.terms.rk.term_start, case.day) == 0
    if direction > 0 and first_month and not terms.raise_in_first_month:
        return case.breach("increase-in-first-month", terms.clause)
    return None


def decrease_has_waited(case: Case[RkAgreed]) -> Breach | None:
    wait = case.book.rk.nn_decrease
    if wait and case.state.voltage == "NN" and _direction(case) < 0 and not _exempt(case):
        return case.falls_too_soon(wait)
    return None


def may_be_imposed(case: Case[RkImposed]) -> Breach | None:
    return None if case.book.rk.unanswered_call else case.not_offered("imposed-rk")
