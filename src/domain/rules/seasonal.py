"""Granting Adapt, and declaring a season."""

from ..documents import Breach
from ..lifecycle.adapt import AdaptGranted
from ..lifecycle.season import SeasonGranted
from .case import Case


def adapt_is_open_to_the_point(case: Case[AdaptGranted]) -> Breach | None:
    rules, state = case.book.adapt, case.state
    if not rules:
        return case.not_offered("adapt")
    if state.voltage not in rules.levels:
        return case.breach("wrong-level", rules.clause, level=state.voltage)
    if state.mrk.phases == 1:
        return case.breach("needs-three-phases", rules.clause)
    return case.unmetered_by_quarter(rules.clause)


def adapt_on_a_first(case: Case[AdaptGranted]) -> Breach | None:
    rules, start = case.book.adapt, case.terms.contract.start
    return case.not_on_a_first(rules.deadline.clause, unless=start) if rules else None


def adapt_in_time(case: Case[AdaptGranted]) -> Breach | None:
    rules, last = case.book.adapt, case.terms.adapt
    if not rules:
        return None
    return case.misses(rules.renewal if last and last.end == case.day else rules.deadline)


def adapt_once_a_year(case: Case[AdaptGranted]) -> Breach | None:
    rules, last = case.book.adapt, case.terms.adapt
    if rules and last and last.start.year == case.day.year:
        return case.breach("adapt-once-a-year", rules.once_a_year.clause, since=last.start)
    return None


def season_is_open_to_the_point(case: Case[SeasonGranted]) -> Breach | None:
    rules = case.book.season
    if not rules:
        return case.not_offered("season")
    if case.state.voltage not in rules.levels:
        return case.breach("wrong-level", rules.clause, level=case.state.voltage)
    return case.unmetered_by_quarter(rules.clause)


def season_has_a_lawful_length(case: Case[SeasonGranted]) -> Breach | None:
    rules, months = case.book.season, len(case.request.season)
    if rules and not rules.min_months <= months <= rules.max_months:
        least, most = rules.min_months, rules.max_months
        return case.breach("season-length", rules.clause, months=months, least=least, most=most)
    return None
