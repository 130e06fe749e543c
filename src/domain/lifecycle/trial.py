"""Trial operation: some months in which a customer finds out how much capacity it needs.

A customer normally reserves a capacity, its RK, and pays for that whatever it draws. During a
trial it pays by each month's measured peak instead, and its RK cannot be changed. For the day after
the trial it may agree any RK, without the usual waits. If it agrees none, the old one returns.

The terms of a trial are set by the regulator's price decision, which we keep as a rulebook. Its
figures for trials, such as deadlines and lengths, are a `TrialRules`. This module has the commands,
the events that they record, what those do to a contract, and the rules that judge them. What a
month of a trial costs is in projections/subjects/trial.py.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from pydantic import Field

from ..commands import CustomersRequest, DatedCommand
from ..documents import Breach
from ..events import Change, ContractChange, Step
from ..point_view import PointView
from ..rulebook import Rulebook
from ..rulebook.figures import Deadline
from ..rulebook.trial import TrialRules
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.regime import Matter, ReadPeak, SpecialRegime
from ..timeline.rules import (
    Case,
    ContractChecks,
    Refused,
    breach,
    running_regime_allows,
    there_is_a_rulebook,
)
from ..timeline.state import Contracted, State, Terms
from ..values.calendar import DAY, Month, add_months, calendar_months, working_day_from
from ..values.fields import Count, TrialPurpose

# What can be asked. Every command also has its `point`, and the day on which it was `received`.
# The application passes it to `Contract.start_trial` or `extend_trial`, which makes its event.


class StartTrial(CustomersRequest, DatedCommand):
    """Approve trial operation."""

    command: Literal["start-trial"] = "start-trial"
    months: Count
    purpose: TrialPurpose = "capacity"
    by_agreement: bool = Field(default=False, description="the operator agreed to a longer trial")


class ExtendTrial(CustomersRequest):
    """Extend trial operation."""

    command: Literal["extend-trial"] = "extend-trial"
    months: Count
    by_agreement: bool = Field(default=False, description="the operator agreed to a longer trial")


# What is recorded, and its effect.
#
# An event is stored under its `TOPIC`, and has a `position`, which is its number in the log. It
# gives the contract's new terms for its own day, `effective`. For that it gets the `law`, which is
# the operator's rulebooks in succession, and a `state`, which is all that holds at the point on the
# day `state.since`. A `Contracted` state is one that has a contract, and so has `state.terms`.


class TrialStarted(ContractChange):
    TOPIC = "contract.trial-started"
    STEP = Step.TRIAL
    SLOT = "trial"  # a second request for the same day replaces the first
    months: int
    purpose: TrialPurpose
    """To find the RK ("capacity"), to set up the compensation of reactive power, or both."""
    by_agreement: bool = False

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        book = law.judging(self.effective)  # the rulebook of that day, or else the last before it
        if not book or not book.trial:  # it was replaced by one that has no trials
            return state.terms
        trial = Trial(
            start=self.effective,
            end=Month.of(self.effective).plus(self.months).start,
            purpose=self.purpose,
            events=(self.position,),  # for the bill to cite
            granted_under=book.trial,
        )
        return state.terms.with_regime(trial).with_use(Trial.NAME, self.effective)


class TrialExtended(ContractChange):
    """A trial is made longer. `effective` is its old `end`, the first of the added days."""

    TOPIC = "contract.trial-extended"
    STEP = Step.EXTENSION
    months: int
    by_agreement: bool = False

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        trial = state.terms.latest(Trial)
        if not trial or trial.end != self.effective:  # the trial was since retracted or replaced
            return state.terms
        end, events = add_months(trial.end, self.months), (*trial.events, self.position)
        return state.terms.with_regime(replace(trial, end=end, events=events))


@dataclass(frozen=True, kw_only=True)
class Trial(SpecialRegime):
    """A trial as the terms hold it, from `start` up to `end`, which is the first day after it.

    It is a special regime: a period in which the agreed RK is not what is billed. The rules of RK
    and of the other subjects do not know of trials. They ask a regime through these members.
    """

    NAME = "trial"
    PRECEDENCE = 1  # should two regimes ever overlap, the lower number holds
    FREES_THE_NEXT_RK = True  # the RK for the day after it is exempt from every wait

    granted_under: TrialRules

    def rules(self, book: Rulebook | None) -> TrialRules:
        """A trial runs on under a later rulebook, by that one's rules if it has any."""
        return book.trial if book and book.trial else self.granted_under

    def objection(self, case: Case[Change], matter: Matter) -> Breach | None:
        """Why a request cannot take effect while it runs. `matter` is what that would change.

        The rate may change. RK may not, and no other regime may begin.
        """
        if matter == "rate":
            return None
        return case.breach("in-trial", self.granted_under.clause, end=self.end)

    def deadline_for_next_rk(self, case: Case[Change]) -> Deadline:
        """The RK for the day after the trial may be asked for later than usual."""
        return self.rules(case.book).next_rk

    def run_its_course(self, state: Contracted, readings: Collection[ReadPeak]) -> State:
        """What happens by itself: on the day after a trial, the old RK begins a new term.

        No event ends a trial, and its end does not depend on the meter's `readings`.
        """
        if state.since != self.end:
            return state
        return state.with_terms(state.terms.with_rk(term_start=self.end))


def end_to_extend(point: PointView, received: date) -> date:
    """A request extends the trial that is running or next to come; failing that, the last one."""
    timeline = point.timeline
    ends = [trial.end for trial in timeline.regimes(Trial) if timeline.runs_to_its_end(trial)]
    if not ends:
        raise Refused(breach("no-trial", point=point.name))
    return next((end for end in ends if end > received), ends[-1])


# The rules. Each is given a case: the `request` (the event, not yet recorded) and its `day`, the
# `state` and `terms` of that day, and the rulebook, `book`. It answers None, or a breach that has
# a code and the clause of the decision. The sentence for each code is in locales/.


def is_open_to_the_point(case: Case[TrialStarted]) -> Breach | None:
    """The decision offers trials on the point's voltage level, and the meter records peaks."""
    rules = case.book.trial
    if not rules:
        return case.not_offered("trial")
    if case.state.voltage not in rules.levels:
        return case.breach("wrong-level", rules.clause, level=case.state.voltage)
    return case.breach_unless_quarter_hourly(rules.clause)


def starts_on_a_first(case: Case[TrialStarted]) -> Breach | None:
    """A trial starts on the first day of a month, or of the contract."""
    if not (rules := case.book.trial):
        return None  # the first rule has said so
    return case.breach_unless_on_a_first(rules.clause, or_on=case.terms.contract.start)


def is_asked_in_time(case: Case[TrialStarted]) -> Breach | None:
    """Some decisions let a newly connected point ask until a few days after its connection."""
    if not (rules := case.book.trial):
        return None
    due = rules.deadline.for_change_on(case.day)
    if rules.new_point_days is not None:
        due = max(due, working_day_from(case.state.connected + DAY * rules.new_point_days))
    return case.breach_if_after(due, rules.deadline.clause)


def is_short_enough(case: Case[TrialStarted]) -> Breach | None:
    if not (rules := case.book.trial):
        return None
    return _breach_if_too_long(case, rules, case.request.months, most=rules.max_months)


def is_the_first_of_its_year(case: Case[TrialStarted]) -> Breach | None:
    """The contract counts its uses. A customer who leaves and comes back keeps that count."""
    rules, earlier = case.book.trial, case.terms.used(Trial.NAME, case.day.year)
    if rules and rules.once_a_year and earlier:
        return case.breach("trial-once-a-year", rules.clause, since=earlier[-1])
    return None


def may_be_extended(case: Case[TrialExtended]) -> Breach | None:
    """An extension is asked by the trial's last day. A decision limits each, or else the whole."""
    trial, months = case.terms.latest(Trial), case.request.months
    if not trial or trial.end != case.day:
        return breach("no-trial", point=case.request.point)
    rules = trial.rules(case.book)
    if late := case.breach_if_after(trial.end - DAY, rules.clause):
        return late
    if rules.extension_months:
        return _breach_if_too_long(case, rules, months, most=rules.extension_months)
    whole = calendar_months(trial.start, trial.end) + months
    return _breach_if_too_long(case, rules, whole, most=rules.max_months)


def _breach_if_too_long(
    case: Case[TrialStarted | TrialExtended], rules: TrialRules, months: int, *, most: int | None
) -> Breach | None:
    agreed = rules.longer_if_agreed and case.request.by_agreement
    if most and months > most and not agreed:
        return case.breach("trial-too-long", rules.clause, months=months, most=most)
    return None


# Both requests need a contract on their day, and a rulebook. Then all their `rules` are asked, and
# a refusal lists the breaches in this order. A new rule goes into this table.
SUBJECT = Subject(
    commands=(StartTrial, ExtendTrial),
    rules={
        TrialStarted: ContractChecks(
            preconditions=(there_is_a_rulebook,),
            rules=(
                is_open_to_the_point,
                running_regime_allows("regime"),  # no trial or other special regime runs that day
                starts_on_a_first,
                is_asked_in_time,
                is_short_enough,
                is_the_first_of_its_year,
            ),
        ),
        TrialExtended: ContractChecks(
            preconditions=(there_is_a_rulebook,), rules=(may_be_extended,)
        ),
    },
)
