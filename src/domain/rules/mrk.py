"""Changing MRK. It takes a new connection contract, so it has no deadline."""

from ..calendar import DAY, add_months
from ..documents import Breach
from ..lifecycle.mrk import MrkChanged, MrkReduced
from ..state import Mrk
from .case import Case


def _new(case: Case[MrkChanged]) -> Mrk:
    request = case.request
    return case.state.mrk.changed(request.mrk_kw, request.breaker, case.day, request.position)


def _by_operator(case: Case[MrkChanged]) -> bool:
    return isinstance(case.request, MrkReduced) and case.request.unused


def _lowers_breaker(case: Case[MrkChanged]) -> bool:
    lower = _new(case).kw < case.state.mrk.kw
    return lower and case.state.voltage == "NN" and not _by_operator(case)


def not_below_rk(case: Case[MrkChanged]) -> Breach | None:
    rule, terms, new = case.book.mrk.below_rk, case.state.terms, _new(case)
    if terms and case.state.voltage in rule.refused_on and new.value < terms.rk.value:
        rk = terms.rk.value
        return case.breach("mrk-below-rk", rule.clause, mrk=new.value, rk=rk, unit=new.unit)
    return None


def breaker_was_inspected(case: Case[MrkChanged]) -> Breach | None:
    rule = case.book.mrk.inspection_report
    needed = _lowers_breaker(case) and not case.state.site.quarter_hourly
    if rule and needed and not case.request.inspection_report:
        return case.breach("needs-inspection-report", rule.clause)
    return None


def lower_breaker_has_waited(case: Case[MrkChanged]) -> Breach | None:
    state, book = case.state, case.book
    if not _lowers_breaker(case) or state.site.no_breaker:
        return None
    if (wait := book.mrk.nn_decrease) and case.day < add_months(state.mrk.since, wait.months):
        what, since = "@what.mrk-change", state.mrk.since
        return case.breach(
            "decrease-too-soon", wait.clause, months=wait.months, what=what, since=since
        )
    if not book.rk.nn_decrease or not state.terms:
        return None
    lowers_rk = _new(case).kw < state.mrk.to_kw(state.terms.rk.value)
    if not state.site.quarter_hourly or (
        lowers_rk and book.interpretations.lower_breaker_always_waits
    ):
        return case.falls_too_soon(book.rk.nn_decrease)
    return None


def second_reduction_was_announced(case: Case[MrkChanged]) -> Breach | None:
    rule = case.book.mrk.unused
    if rule and _by_operator(case) and case.state.mrk.unused:
        return case.later_than(case.day - DAY * rule.notice_days, rule.clause)
    return None


def adapt_keeps_three_phases(case: Case[MrkChanged]) -> Breach | None:
    if case.book.adapt and case.state.regime == "adapt" and _new(case).phases == 1:
        return case.breach("needs-three-phases", case.book.adapt.clause)
    return None
