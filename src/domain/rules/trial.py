"""Starting and extending trial operation."""

from ..calendar import DAY, calendar_months, working_day_from
from ..documents import Breach
from ..lifecycle.trial import TrialExtended, TrialStarted
from ..rulebook.trial import TrialRules
from .case import Case, breach


def is_open_to_the_point(case: Case[TrialStarted]) -> Breach | None:
    rules = case.book.trial
    if not rules:
        return case.not_offered("trial")
    if case.state.voltage not in rules.levels:
        return case.breach("wrong-level", rules.clause, level=case.state.voltage)
    return case.unmetered_by_quarter(rules.clause)


def on_a_first(case: Case[TrialStarted]) -> Breach | None:
    rules = case.book.trial
    return case.not_on_a_first(rules.clause, unless=case.terms.contract.start) if rules else None


def in_time(case: Case[TrialStarted]) -> Breach | None:
    if not (rules := case.book.trial):
        return None
    due = rules.deadline.for_change_on(case.day)
    if rules.new_point_days is not None:
        due = max(due, working_day_from(case.state.connected + DAY * rules.new_point_days))
    return case.later_than(due, rules.deadline.clause)


def _too_long(
    case: Case[TrialStarted | TrialExtended], rules: TrialRules, months: int, most: int | None
) -> Breach | None:
    if most and months > most and not (rules.longer_if_agreed and case.request.by_agreement):
        return case.breach("trial-too-long", rules.clause, months=months, most=most)
    return None


def short_enough(case: Case[TrialStarted]) -> Breach | None:
    rules = case.book.trial
    return _too_long(case, rules, case.request.months, rules.max_months) if rules else None


def first_of_its_year(case: Case[TrialStarted]) -> Breach | None:
    rules, last = case.book.trial, case.terms.trial
    if rules and rules.once_a_year and last and last.start.year == case.day.year:
        return case.breach("trial-once-a-year", rules.clause, since=last.start)
    return None


def may_be_extended(case: Case[TrialExtended]) -> Breach | None:
    trial, months = case.terms.trial, case.request.months
    if not trial or not trial.terms or trial.end != case.day:
        return breach("no-trial", point=case.request.point)
    rules = case.book.trial or trial.terms
    if late := case.later_than(trial.end - DAY, rules.clause):
        return late
    if rules.extension_months:
        return _too_long(case, rules, months, rules.extension_months)
    whole = calendar_months(trial.start, trial.end) + months
    return _too_long(case, rules, whole, rules.max_months)
