"""Relief: a ground, such as an outage, on which a month's overrun or reactive charges are lifted.

It changes no day's state. projections/billing/relief.py looks it up when a month is billed.
"""

from datetime import date, timedelta
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ..commands import CustomersRequest, check_period
from ..documents import Breach
from ..events import Change
from ..metering.profile import midnight
from ..subject import Subject
from ..timeline.rules import Case, ContractChecks, there_is_a_rulebook
from ..values.calendar import DAY, Month, nth_working_day
from ..values.fields import Name
from ..values.inputs import Day, MaybePositive, optional


class GrantRelief(CustomersRequest):
    """Lift a month's overrun or reactive charges, on a ground that the rulebook names."""

    command: Literal["grant-relief"] = "grant-relief"
    ground: Name
    from_: Day = Field(
        validation_alias="from",
        serialization_alias="from",
        description="the first day of the event",
    )
    until: Day = Field(description="its last day")
    hours: MaybePositive = optional("how long an outage lasted, or compensation was idle")
    idle_kvar: MaybePositive = optional("the greatest power of the idle compensation")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        check_period(self.from_, self.until)
        return self


class ReliefGranted(Change):
    TOPIC = "contract.relief-granted"
    STEP = None
    ground: str
    last: date
    hours: Decimal | None = None
    idle_kvar: Decimal | None = None

    @property
    def slot(self) -> object:
        return "relief", self.ground, self.effective


def has_a_ground(case: Case[ReliefGranted]) -> Breach | None:
    reliefs, site = case.book.reliefs, case.state.site
    if not reliefs:
        return case.not_offered("relief")
    rule = reliefs.get(case.request.ground)
    if not rule:
        return case.breach("unknown-ground", None, id=case.request.ground, name=", ".join(reliefs))
    if rule.self_producers_only and not site.self_producer:
        return case.breach("only-for", rule.clause, name="self_producer")
    if rule.traction_only and not site.summed_into:
        return case.breach("only-for", rule.clause, name="traction_group")
    days = case.timeline.pieces(case.day, case.request.last + DAY)
    if rule.only_in and all(piece.state.regime != rule.only_in for piece in days):
        return case.breach("only-in-regime", rule.clause, what=f"@value.{rule.only_in}")
    return None


def is_claimed_in_time(case: Case[ReliefGranted]) -> Breach | None:
    rule, after = case.book.reliefs.get(case.request.ground), Month.of(case.day).plus(1)
    if rule and rule.notice_days:
        return case.breach_if_after(case.day - DAY * rule.notice_days, rule.clause)
    if rule and rule.claim_by_working_day:
        return case.breach_if_after(nth_working_day(after, rule.claim_by_working_day), rule.clause)
    if rule and rule.claim_by_day:
        return case.breach_if_after(after.start.replace(day=rule.claim_by_day), rule.clause)
    return None


def is_within_its_limit(case: Case[ReliefGranted]) -> Breach | None:
    request = case.request
    if not (rule := case.book.reliefs.get(request.ground)):
        return None
    if rule.one_month and Month.of(request.last) != Month.of(case.day):
        return case.breach("relief-for-one-month", rule.clause, day=Month.of(case.day).last_day)
    granted = [
        request,
        *(r for r in case.timeline.changes_of(ReliefGranted) if r.ground == request.ground),
    ]
    if most_days := rule.max_days_a_year:
        of_year = [r for r in granted if r.effective.year == case.day.year]
        days = sum((r.last - r.effective).days + 1 for r in of_year)
        if days > most_days:
            return case.breach("too-many-days", rule.clause, days=days, most=most_days)
    if most_hours := rule.max_hours_a_month:
        of_month = [r for r in granted if Month.of(r.effective) == Month.of(case.day)]
        hours = sum(r.hours or ((r.last - r.effective).days + 1) * 24 for r in of_month)
        if hours > most_hours:
            return case.breach("too-many-hours", rule.clause, hours=hours, most=most_hours)
    return None


def states_its_idle_kvar(case: Case[ReliefGranted]) -> Breach | None:
    request = case.request
    if not (rule := case.book.reliefs.get(request.ground)):
        return None
    if not rule.deducts_idle_kvar:
        return case.breach("no-idle-kvar-here", None) if request.idle_kvar else None
    most = (midnight(request.last + DAY) - midnight(case.day)) // timedelta(hours=1)
    if not request.idle_kvar or not request.hours or request.hours > most:
        return case.breach("needs-idle-kvar", rule.clause, most=most)
    return None


SUBJECT = Subject(
    commands=(GrantRelief,),
    rules={
        ReliefGranted: ContractChecks(
            preconditions=(there_is_a_rulebook,),
            rules=(has_a_ground, is_claimed_in_time, is_within_its_limit, states_its_idle_kvar),
        )
    },
)
