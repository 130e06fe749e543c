"""Adapt, the seasonal tariff: until the end of a year, each month is billed by its peak.

While it runs, neither RK nor the rate can change. Unless it is granted again, it lapses by itself:
on NN to the earlier rate and RK, and on VN to a monthly RK that rests on its peaks. Its prices and
its yearly test are in projections/subjects/adapt.py.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from ..commands import CustomersRequest, DatedCommand
from ..documents import Breach
from ..events import Change, ContractChange, Step
from ..rulebook.adapt import AdaptRules
from ..rulebook.figures import Deadline
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.regime import Matter, ReadPeak, SpecialRegime
from ..timeline.rules import (
    Case,
    ContractChecks,
    running_regime_allows,
    there_is_a_rulebook,
)
from ..timeline.state import Contracted, Rk, State, Terms
from ..values.calendar import DAY, Month
from ..values.fields import AdaptPurpose, Voltage
from ..values.phrases import say
from ..values.quantities import percent
from .rk import new_rk
from .supplier import not_with_a_switch


class GrantAdapt(CustomersRequest, DatedCommand):
    """Grant Adapt until the end of the year."""

    command: Literal["grant-adapt"] = "grant-adapt"
    purpose: AdaptPurpose = "seasonal"


class AdaptGranted(ContractChange):
    TOPIC = "contract.adapt-granted"
    STEP = Step.ADAPT
    SLOT = "adapt"
    purpose: AdaptPurpose

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        book = law.judging(self.effective)
        if not book or not book.adapt:
            return state.terms
        period = AdaptPeriod(
            start=self.effective,
            end=date(self.effective.year + 1, 1, 1),
            purpose=self.purpose,
            events=(self.position,),
            granted_under=book.adapt,
            lapses_to_the_breaker=book.interpretations.adapt_lapses_to == "breaker",
        )
        return state.terms.with_regime(period).with_use(AdaptPeriod.NAME, self.effective)


@dataclass(frozen=True, kw_only=True)
class AdaptPeriod(SpecialRegime):
    NAME = "adapt"
    PRECEDENCE = 2

    granted_under: AdaptRules
    lapses_to_the_breaker: bool

    def objection(self, case: Case[Change], matter: Matter) -> Breach | None:
        if not case.book.adapt or isinstance(case.request, AdaptGranted):
            return None  # a second grant is refused by a rule of its own
        return case.breach("under-adapt", case.book.adapt.once_a_year.clause, end=self.end)

    def deadline_for_next_rk(self, case: Case[Change]) -> Deadline | None:
        rules = case.book.adapt
        return rules.renewal if rules and case.state.voltage != "NN" else None

    def run_its_course(self, state: Contracted, readings: Collection[ReadPeak]) -> State:
        period, terms = self, state.terms
        if self.covers(state.since) and state.book and not state.book.adapt:
            period = replace(self, end=state.since)  # the new rulebook has no Adapt
            terms = terms.with_regime(period)
        if period.end == state.since and state.voltage != "NN":
            terms = terms._replace(rk=period._rk_that_follows(state, readings))
        elif period.end == state.since and self.lapses_to_the_breaker:
            terms = terms.with_rk(type=None, follows_breaker=True)
        return state if terms is state.terms else state.with_terms(terms)

    def _rk_that_follows(self, state: Contracted, readings: Collection[ReadPeak]) -> Rk:
        """A monthly RK of the period's highest peak, and at least a share of MRK."""
        read = [r for r in readings if r.first < self.end and r.last >= self.start]
        peaks = [r.max_kw for r in read if r.max_kw is not None]
        floor = percent(self.granted_under.lapse_percent, state.mrk.value)
        months = Month.of(self.start).through(Month.of(self.end - DAY))
        unread = set(months) - {Month.of(r.last) for r in read if r.max_kw is not None}
        return new_rk(state, max([floor, *peaks]), 1, self.events[0])._replace(
            adjusted="lapsed",
            lacking=say("missing.adapt-peaks") if unread else None,
            events=(*self.events, *(r.position for r in read)),
        )

    def rate_name(self, voltage: Voltage) -> str | None:
        return self.granted_under.rate if voltage == "NN" else None


# The rules for a grant


def is_open_to_the_point(case: Case[AdaptGranted]) -> Breach | None:
    rules, state = case.book.adapt, case.state
    if not rules:
        return case.not_offered("adapt")
    if state.voltage not in rules.levels:
        return case.breach("wrong-level", rules.clause, level=state.voltage)
    if state.mrk.phases == 1:
        return case.breach("needs-three-phases", rules.clause)
    return case.breach_unless_quarter_hourly(rules.clause)


def starts_on_a_first(case: Case[AdaptGranted]) -> Breach | None:
    rules, start = case.book.adapt, case.terms.contract.start
    return case.breach_unless_on_a_first(rules.deadline.clause, or_on=start) if rules else None


def is_asked_in_time(case: Case[AdaptGranted]) -> Breach | None:
    rules, last = case.book.adapt, case.terms.latest(AdaptPeriod)
    if not rules:
        return None
    if case.day == case.terms.contract.start:
        due = max(case.day, rules.deadline.for_change_on(case.day))
        return case.breach_if_after(due, rules.deadline.clause)
    return case.breach_if_late(rules.renewal if last and last.end == case.day else rules.deadline)


def is_the_first_of_its_year(case: Case[AdaptGranted]) -> Breach | None:
    rules, earlier = case.book.adapt, case.terms.used(AdaptPeriod.NAME, case.day.year)
    if rules and earlier:
        return case.breach("adapt-once-a-year", rules.once_a_year.clause, since=earlier[-1])
    return None


SUBJECT = Subject(
    commands=(GrantAdapt,),
    rules={
        AdaptGranted: ContractChecks(
            preconditions=(there_is_a_rulebook,),
            rules=(
                is_open_to_the_point,
                running_regime_allows("regime"),
                starts_on_a_first,
                is_asked_in_time,
                is_the_first_of_its_year,
                not_with_a_switch,
            ),
        )
    },
)
