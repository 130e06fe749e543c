"""A plan as tables, as JSON and as entries of a calendar."""

from typing import Any

from ...domain.commands import Command
from ...domain.lifecycle.rk import ChangeRk
from ...domain.values.phrases import Phrase, say
from ...domain.values.writing import as_data
from ...projections.agenda.task import Task, task_id
from ...projections.plan.result import Plan
from . import grids
from .grids import Grid, Word


def as_in_a_history(command: Command) -> dict[str, Any]:
    return as_data(command, by_alias=True, exclude_none=True, exclude={"confirmed"})


def for_programs(plan: Plan) -> dict[str, object]:
    alternatives = [
        vars(each) | {"requests": [as_in_a_history(request) for request in each.requests]}
        for each in plan.alternatives
    ]
    requests = [as_in_a_history(request) for request in plan.requests]
    single = plan.single and {
        "request": plan.single.request and as_in_a_history(plan.single.request),
        "planned": plan.single.planned,
    }
    made = {"requests": requests, "single": single, "alternatives": alternatives}
    return vars(plan) | {"saving": plan.saving} | made


def summary(plan: Plan) -> Phrase:
    figures = {"point": plan.point, "first": plan.months[0].month, "last": plan.months[-1].month}
    if not plan.requests:
        return say("plan.summary-no-change", unchanged=f"{plan.unchanged}", **figures)
    amounts = {name: f"{getattr(plan, name)}" for name in ("unchanged", "planned", "saving")}
    if plan.saving < 0:  # avoiding every overrun may cost more than paying for it
        amounts["saving"] = f"{-plan.saving}"
        return say("plan.summary-dearer", **figures, **amounts)
    return say("plan.summary", **figures, **amounts)


def months(plan: Plan) -> Grid:
    columns = "month peak mrk unit regime unchanged_rk unchanged_rk_type unchanged rk rk_type"
    return grids.of_records(
        "plan_months",
        f"{columns} capacity_charge overrun_charge planned",
        plan.months,
        peak=lambda row: grids.capacity(row.peak),
        mrk=lambda row: grids.capacity(row.mrk),
        regime=lambda row: Word(row.regime),
        unchanged_rk=lambda row: grids.capacity(row.unchanged_rk),
        rk=lambda row: grids.capacity(row.rk),
        capacity_charge=lambda row: row.capacity,
        overrun_charge=lambda row: row.overrun,
    )


def months_for_people(plan: Plan) -> Grid:
    is_plain = all(row.regime == "standard" for row in plan.months)
    return months(plan).without(*["regime"] * is_plain)


def _asked(request: ChangeRk) -> dict[str, object]:
    unit = "kW" if request.rk_a is None else "A"
    return {"rk": request.rk_kw if request.rk_a is None else request.rk_a, "unit": unit}


def requests(plan: Plan) -> Grid:
    rows = [(r.received, r.effective, *_asked(r).values(), r.rk_type) for r in plan.requests]
    return Grid("plan_requests", ("ask_by", "effective", "rk", "unit", "rk_type"), rows)


def alternatives(plan: Plan) -> Grid:
    return grids.of_records(
        "plan_alternatives",
        "what all_charges test after_test total",
        plan.alternatives,
        all_charges=lambda each: each.charges,
        test=lambda each: each.test and Word(each.test),
        after_test=lambda each: each.after_test if each.test else None,
    )


def notes(plan: Plan) -> Grid:
    return Grid("plan_notes", ("what",), [(note,) for note in (summary(plan), *plan.notes)])


def deadlines(plan: Plan) -> list[Task]:
    """A new plan's entry for the same day of change replaces the old one in a calendar."""
    return [
        Task(
            due=request.received or request.effective,
            kind="plan",
            point=plan.point,
            what=say("plan.ask", type=request.rk_type, day=request.effective, **_asked(request)),
            id=task_id(plan.point, "plan", request.effective),
        )
        for request in plan.requests
    ]
