"""A plan as it is handed out."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Literal

from ...domain.commands import Command
from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Number, Record, Regime, Statement
from ...domain.lifecycle.rk import ChangeRk, RkAgreed
from ...domain.timeline.state import has_contract
from ...domain.values.calendar import DAY, Month, add_months, ends_term
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import exact, shown
from .expected import Load
from .pricing import OVERRUNS, amount_of


class PlannedMonth(Record):
    """Capacities are in `unit`, and are those of the month's last day under contract."""

    month: Month
    max_kw: Number | None
    """The expected peak, with the margin."""
    unit: Literal["kW", "A"]
    peak: Number | None
    mrk: Number
    regime: Regime
    unchanged_rk: Number | None
    unchanged_rk_type: int | None
    unchanged: Number
    rk: Number | None
    """The billable RK under the plan."""
    rk_type: int | None
    capacity: Number
    overrun: Number | None
    """None if there is none. It is 0.00 where a rulebook has no price for one."""
    planned: Number


class Term(Record):
    """The RK that runs on after the last planned month, and the last day of its running term."""

    rk: Number
    unit: Literal["kW", "A"]
    rk_type: int
    until: date | None
    """None if the rulebook binds nobody to a term."""
    lower_from: date | None
    """On NN, the end of a wait for a lower RK that outlasts the planned months."""


class Alternative(Record):
    """All the charges of the planned months but VAT, under one choice of tariff."""

    kind: Literal["unchanged", "plan", "adapt", "season", "rate"]
    what: Phrase
    requests: tuple[Command, ...]
    charges: Number
    test: Literal["passed", "failed", "blocked"] | None
    after_test: Number | None
    """What the yearly tests add. None while one of them is blocked."""
    total: Number | None


class SingleRk(Record):
    """The best RK for a customer who asks once, and what the months then cost."""

    request: ChangeRk | None
    """None if it is best to keep the RK as it is."""
    planned: Number


class Plan(Record):
    """`unchanged` and `planned` are the capacity and overrun charges of the months."""

    point: str
    on: date
    """The first day on which the customer can ask."""
    margin: Number
    unchanged: Number
    planned: Number
    requests: tuple[ChangeRk, ...]
    single: SingleRk | None
    """None if no request can reach these months, or if no one RK avoids a forbidden overrun."""
    months: tuple[PlannedMonth, ...]
    leaves: Term | None
    alternatives: tuple[Alternative, ...]
    notes: tuple[Phrase, ...]
    position: int
    """Of the log that it rests on."""

    @property
    @exact
    def saving(self) -> Decimal:
        return self.unchanged - self.planned


def planned_month(
    point: DeliveryPoint, load: Load | None, before: list[Statement], after: list[Statement]
) -> PlannedMonth:
    """From a month's statements as things stand, and under the plan."""
    old, new = before[-1], after[-1]
    mrk = point.timeline.contracted(new.month.start, new.month.end)[-1].state.mrk
    lines, kw = [line for each in after for line in each.lines], load.max_kw if load else None
    overruns = [line for line in lines if line.kind in OVERRUNS]
    return PlannedMonth(
        month=new.month,
        max_kw=kw,
        unit=new.unit,
        peak=None if kw is None else shown(mrk.from_kw(kw)),
        mrk=shown(mrk.value),
        regime=new.regime,
        unchanged_rk=old.billable_rk,
        unchanged_rk_type=old.rk_type,
        unchanged=amount_of(line for each in before for line in each.lines),
        rk=new.billable_rk,
        rk_type=new.rk_type,
        capacity=amount_of(lines) - amount_of(overruns),
        overrun=amount_of(overruns) if overruns else None,
        planned=amount_of(lines),
    )


def term_after(point: DeliveryPoint, last: Month) -> Term | None:
    """None if the contract ends by then, or has no agreed RK."""
    state, after = point.timeline.on(last.last_day), point.timeline.on(last.end)
    if not has_contract(state) or not has_contract(after) or after.terms.began == last.end:
        return None
    rk, book = state.terms.rk, point.law.judging(last.end)
    if not rk.type:
        return None
    renewals = (last.plus(n).start for n in range(1, rk.type + 1))
    end = next(day for day in renewals if ends_term(rk.term_start, rk.type, day))
    binds = book and book.rk.terms.binding and not state.special_regime
    until = end - DAY if binds else None
    wait = book.rk.nn_decrease if book and state.voltage == "NN" else None
    since = wait and (rk.changed if wait.after == "change" else rk.lowered)
    free = add_months(since, wait.months) if wait and since else last.end
    return Term(
        rk=shown(rk.value),
        unit=state.mrk.unit,
        rk_type=rk.type,
        until=until,
        lower_from=free if free > last.end else None,
    )


def about_one_rk(
    single: SingleRk | None, requests: list[ChangeRk], best: Decimal
) -> Iterator[Phrase]:
    """Say what one RK throughout would cost, unless that is the plan itself."""
    if not single or requests == ([single.request] if single.request else []):
        return
    amounts = {"planned": f"{single.planned}", "amount": f"{single.planned - best}"}
    if not (asked := single.request):
        yield say("plan.single-kept", **amounts)
        return
    rk = {"rk": asked.rk_a, "unit": "A"} if asked.rk_a else {"rk": asked.rk_kw, "unit": "kW"}
    days = {"day": asked.effective, "last": asked.received}
    yield say("plan.single", type=asked.rk_type, **rk, **days, **amounts)


def about_the_test(alternatives: list[Alternative]) -> Iterator[Phrase]:
    """For a point that has a yearly test, which may take back what a low RK has saved."""
    totals = {each.kind: each for each in alternatives}
    plan, unchanged = totals.get("plan"), totals.get("unchanged")
    if not plan or not unchanged or plan.total is None or unchanged.total is None:
        yield say("plan.test-unknown")
    elif plan.test == "failed":
        amounts = {"planned": f"{plan.total}", "unchanged": f"{unchanged.total}"}
        yield say("plan.test-fails", amount=f"{plan.after_test}", **amounts)


def about_overruns(months: list[PlannedMonth], point: DeliveryPoint) -> Iterator[Phrase]:
    """`point` is as things stand."""
    for each in months:
        if each.overrun is None:
            continue
        values = {"month": each.month, "peak": each.peak, "unit": each.unit}
        if each.peak is not None and each.peak > each.mrk:
            yield say("plan.above-mrk", mrk=each.mrk, amount=f"{each.overrun}", **values)
        elif each.overrun and RkAgreed.slot_on(each.month.start) in point.changes:
            yield say("plan.overrun-accepted", rk=each.rk, amount=f"{each.overrun}", **values)
        elif each.overrun:
            yield say("plan.overrun", rk=each.rk, amount=f"{each.overrun}", **values)
        else:
            yield say("plan.overrun-unpriced", rk=each.rk, **values)


def about_the_term(term: Term | None, last: Month) -> Iterator[Phrase]:
    if not term:
        yield say("plan.leaves-nothing", month=last)
        return
    values = {"month": last, "rk": term.rk, "unit": term.unit}
    if term.until:
        yield say("plan.leaves", type=term.rk_type, day=term.until, **values)
    else:
        yield say("plan.leaves-no-term", **values)
    if term.lower_from:
        yield say("plan.leaves-wait", day=term.lower_from)
