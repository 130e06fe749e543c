"""What falls due for a point: deadlines ahead, and what is already overdue."""

import hashlib
from collections.abc import Callable, Iterator
from datetime import date

from ..domain.calendar import DAY, Month, add_months, ends_term
from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import Breach, Record
from ..domain.lifecycle.adapt import AdaptPeriod
from ..domain.lifecycle.rate import misfit
from ..domain.lifecycle.trial import Trial
from ..domain.lifecycle.unused_mrk import reduction_due
from ..domain.metering import measured, readings_for, unread
from ..domain.operator import Operator
from ..domain.phrases import Phrase, citation, say
from ..domain.quantities import ZERO, percent, rounded
from ..domain.rulebook.figures import Cited
from .dues import due_date, year_dues
from .warnings import ending_rulebooks
from .year_tests import best_months, energies, is_tested

YEARLY_READING_DAYS = 30  # every decision: to 31 December, within 30 days of the year's end


class Task(Record):
    due: date
    kind: str
    point: str | None
    what: Phrase
    clause: str | None = None
    id: str
    """The same for the same matter from one day to the next, while its date or figures move."""


def _task_id(point: str | None, kind: str, matter: object) -> str:
    return hashlib.sha256(repr((point, kind, matter)).encode()).hexdigest()[:32]


class _Day:
    """A point, the day that the agenda is for, and the last day that it looks ahead to."""

    def __init__(self, point: DeliveryPoint, today: date, until: date) -> None:
        self.point, self.timeline = point, point.timeline
        self.today, self.until = today, until

    def task(
        self,
        due: date,
        kind: str,
        source: Cited | None = None,
        /,
        *,
        matter: object = None,
        **values: object,
    ) -> Task:
        """`matter` tells it from the point's other tasks of that kind, if its values may move."""
        name, book = self.point.name, self.point.law.judging(max(due, self.today))
        clause = citation(book.number if book else None, source.clause) if source else None
        what = say(f"agenda.{kind}", **values)
        id = _task_id(name, kind, matter or what.values)
        return Task(due=due, kind=kind, point=name, what=what, clause=clause, id=id)

    def ahead(self, due: date) -> bool:
        return self.today <= due <= self.until


def _rk_deadlines(day: _Day) -> Iterator[Task]:
    for month in Month.of(day.today).plus(1).through(Month.of(day.until).plus(1)):
        state, book = day.timeline.before(month.start), day.point.law.judging(month.start)
        after = day.timeline.on(month.start)
        if not (state and state.terms and book and after and after.terms):
            continue
        rk, rule = state.terms.rk, book.rk.deadline
        undecided = ("rk", month.start) not in day.point.changes
        standard = state.regime == after.regime == "standard" and book.rk.terms.binding
        renews = rk.type and ends_term(rk.term_start, rk.type, month.start)
        if renews and standard and undecided and day.ahead(due := rule.for_change_on(month.start)):
            values = {"rk": rk.value, "unit": state.mrk.unit, "type": rk.type, "day": month.start}
            yield day.task(due, "rk-deadline", rule, matter=month, **values)


def _trials(day: _Day) -> Iterator[Task]:
    for trial in day.timeline.regimes(Trial):
        state = day.timeline.on(trial.end)
        if not trial.granted_under or not state or not state.terms:
            continue
        rule, last = trial.granted_under.next_rk, trial.end - DAY
        if day.ahead(last):
            yield day.task(last, "trial-ends", trial.granted_under, matter=trial.start)
        undecided = ("rk", trial.end) not in day.point.changes
        if undecided and day.ahead(due := rule.for_change_on(trial.end)):
            yield day.task(due, "rk-after-trial", rule, matter=trial.start, day=trial.end)


def _adapt(day: _Day) -> Iterator[Task]:
    for grant in day.timeline.regimes(AdaptPeriod):
        rules, after = grant.granted_under, day.timeline.on(grant.end)
        book = day.point.law.judging(grant.start)
        if not rules or not book or not after:
            continue
        due = rules.renewal.for_change_on(grant.end)
        if after.terms and after.regime != "adapt" and day.ahead(due):
            yield day.task(due, "adapt-renewal", rules.renewal, day=grant.end)
        year = grant.start.year
        if (
            grant.purpose == "flood"
            or year in day.point.operator.settled
            or day.today < grant.start
        ):
            continue
        read = {m: found for m in Month.in_year(year) if (found := measured(day.point, m))}
        energy = energies(read)
        best, whole = best_months(energy, rules.max_months, book), sum(energy.values(), ZERO)
        if best < percent(rules.energy_percent, whole):
            figures = {"share": rounded(best * 100 / whole, 1), "needed": rules.energy_percent}
            yield day.task(day.today, "adapt-at-risk", rules, matter=year, year=year, **figures)


def _settlements(day: _Day) -> Iterator[Task]:
    if not is_tested(day.point):
        return
    for year in range(day.timeline.states[0].since.year, day.until.year):
        for result in year_dues(day.point, year)[1]:
            if year not in day.point.operator.settled:
                yield day.task(due_date(year), "settle-year", year=year)
            elif result.missing:
                yield day.task(due_date(year), "test-blocked", year=year)


def _readings(day: _Day) -> Iterator[Task]:
    this_month, new_year = Month.of(day.today).start, date(day.today.year, 1, 1)
    stretches: list[tuple[date, date, bool]] = []
    for piece in day.timeline.contracted(date.min, this_month):
        monthly = piece.state.site.quarter_hourly
        end = piece.end if monthly else min(piece.end, new_year)
        if not piece.state.book or piece.state.site.metering == "none" or end <= piece.start:
            continue
        if stretches and stretches[-1][1:] == (piece.start, monthly):
            stretches[-1] = stretches[-1][0], end, monthly
        else:
            stretches.append((piece.start, end, monthly))
    for start, end, monthly in stretches:
        readings = readings_for(day.point, start, end)
        for gap in unread(readings, start, end):
            last = date.fromisoformat(gap.values["last"])
            yearly = date(last.year, 12, 31) + DAY * YEARLY_READING_DAYS
            due, first = last + DAY if monthly else yearly, gap.values["first"]
            yield day.task(due, "missing-reading", matter=first, **gap.values)
        for month in sorted({Month.of(r.first) for r in readings if r.profile}):
            if measured(day.point, month) is None:
                yield day.task(month.end, "gaps", month=month)


def _free_returns(day: _Day) -> Iterator[Task]:
    for slot, change in day.point.changes.items():
        until = getattr(change, "free_return_until", None)
        if until and day.ahead(until):
            yield day.task(until, "free-return", matter=slot, day=change.effective)


def _rates(day: _Day) -> Iterator[Task]:
    state = day.timeline.on(day.today)
    if not state or not state.terms or not (rate := state.rate):
        return
    name = state.terms.rate.name
    if why := misfit(name or "", rate, state.site):
        task = day.task(day.today, "rate-misfit", rate, matter=(name, why.key))
        yield task.model_copy(update={"what": why})
    if rate.max_days:
        last = state.terms.contract.start + DAY * (rate.max_days - 1)
        after = day.timeline.on(last + DAY)
        if last <= day.until and after and after.contract == state.contract:
            yield day.task(last, "short-connection", rate, matter=last, days=rate.max_days)
    if rate.yearly_kwh_below or rate.yearly_kwh_above:
        end = max((r.end for r in day.point.readings.values()), default=day.today)
        start = add_months(end, -12)
        readings = [r for r in day.point.readings_over(start, end) if r.first >= start]
        kwh = sum((reading.energy for reading in readings), ZERO)
        too_much = rate.yearly_kwh_below and kwh >= rate.yearly_kwh_below
        too_little = rate.yearly_kwh_above and kwh < rate.yearly_kwh_above
        if too_much or (too_little and not unread(readings, start, end)):
            yield day.task(day.today, "rate-misfit", rate, matter=name, rate=name, kwh=kwh)


def _unused_mrk(day: _Day) -> Iterator[Task]:
    first = Month.of(day.today).end
    state, book = day.timeline.on(first), day.point.law.judging(first)
    if state and state.terms and state.site.quarter_hourly and book and book.mrk.unused:
        found = reduction_due(day.point, day.timeline, first)
        if not isinstance(found, Breach):
            yield day.task(
                day.today, "unused-mrk", book.mrk.unused, matter=state.mrk.since, kw=found.kw
            )


_SOURCES: tuple[Callable[[_Day], Iterator[Task]], ...] = (
    _rk_deadlines,
    _trials,
    _adapt,
    _settlements,
    _readings,
    _free_returns,
    _rates,
    _unused_mrk,
)


def _operator_task(due: date, kind: str, what: Phrase) -> Task:
    return Task(due=due, kind=kind, point=None, what=what, id=_task_id(None, kind, what.values))


def operator_tasks(operator: Operator, today: date) -> Iterator[Task]:
    for warning in ending_rulebooks(operator, today):
        due = date.fromisoformat(warning.values["day"])
        yield _operator_task(due, "rulebook-ends", warning)
    # Only a month that was passed over: an operator may have stopped closing for good.
    for month in min(operator.closed).through(max(operator.closed)) if operator.closed else ():
        if month not in operator.closed and month.end <= today:
            yield _operator_task(month.end, "close-month", say("agenda.close-month", month=month))


def tasks(point: DeliveryPoint, today: date, until: date) -> list[Task]:
    day = _Day(point, today, until)
    return [task for source in _SOURCES for task in source(day)]
