"""Planning a point's RK: what is expected, the search, and the proof by real requests."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Statement, is_vat
from ...domain.errors import InputError, KapacitaError
from ...domain.values.calendar import Month, in_runs
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import NO_MONEY, exact
from ...locales import tell
from ...projections.billing.statements import statements
from ...projections.plan import expected, result
from ...projections.plan.expected import Load, Loads
from ...projections.plan.pricing import (
    KnownCosts,
    Pricing,
    amount_of,
    is_an_overrun_with_no_price,
    is_counted,
)
from ...projections.plan.result import Plan, SingleRk
from ...projections.plan.search import (
    Cheapest,
    UnavoidableOverrun,
    cheapest_requests,
    cheapest_single_rk,
)
from ...projections.plan.stages import opening
from .plan_alternatives import Alternatives, after_requests, has_a_test

MOST_MONTHS = 36
MOST_MARGIN = 100


@dataclass(frozen=True, kw_only=True)
class Question:
    months: list[Month]
    on: date | None
    today: date
    loads: Loads | None
    """None for those of a year earlier."""
    overruns: bool
    margin: Decimal

    def __post_init__(self) -> None:
        months = self.months
        if not months or months != months[0].through(months[-1]):
            raise InputError(tell("plan.months-not-in-a-row"))
        if len(months) > MOST_MONTHS:
            raise InputError(tell("plan.too-many-months", most=MOST_MONTHS, count=len(months)))

    @property
    def is_hindsight(self) -> bool:
        return not self.on and self.today >= self.months[-1].end

    @property
    def first_day(self) -> date:
        """Months that are all over are planned as if in the month before them."""
        return self.months[0].plus(-1).start if self.is_hindsight else self.on or self.today


def margin_of(given: Decimal | float | str) -> Decimal:
    """From 10, "7.5" or "7,5 %"."""
    text = str(given).strip().removesuffix("%").strip().replace(",", ".")
    if not re.fullmatch(r"[0-9]{1,3}(\.[0-9]{1,20})?", text) or Decimal(text) > MOST_MARGIN:
        raise InputError(tell("plan.bad-margin", given=repr(str(given)[:60]), most=MOST_MARGIN))
    return Decimal(text)


@exact
def plan(real: DeliveryPoint, question: Question, position: int, warnings: list[Phrase]) -> Plan:
    """It works on copies, and leaves the point as it is. `warnings` are those of the input."""
    months, on = question.months, question.first_day
    _require_billed_days(real, months)
    loads, around, guessed = _loads(real, question)
    point, borrowed = _priceable(real, months, loads, around, on)
    costs: KnownCosts = {}
    found = _search(point, question, costs)
    before = [statements(point, month) for month in months]
    planned = after_requests(point, found.requests)
    after = [statements(planned, month) for month in months] if planned else []
    rows = [
        result.planned_month(point, loads.get(month), old, new)
        for month, old, new in zip(months, before, after, strict=False)
        if new
    ]
    if not planned or sum(row.planned for row in rows) != found.amount:
        raise KapacitaError(tell("plan.not-proved", point=real.name))
    if lacking := _first_lacking(planned, months):  # the search has taken it to cost nothing
        raise _cannot_price(*lacking, avoidable=True)
    alternatives, with_a_test = [], has_a_test(point, months)
    needed = [month for month in months if expected.is_metered(real, month)]
    if needed and all(month in loads and loads[month].kwh is not None for month in needed):
        known = {month: load for month, load in around.items() if load.kwh is not None}
        whole = point if borrowed or not known else expected.with_loads(real, loads | known, on)
        comparison = Alternatives(
            whole, months, on, found.requests, overruns=question.overruns, known=costs
        )
        alternatives = comparison.alternatives(with_a_test=with_a_test)
    leaves = result.term_after(planned, months[-1])
    single = _single_rk(point, question, costs)
    notes = [
        *warnings,
        *(result.about_the_test(alternatives) if with_a_test else ()),
        *result.about_one_rk(single, found.requests, found.amount),
        *([say("plan.earlier-peaks")] if question.loads is None and loads.keys() - guessed else []),
        *([say("plan.first-year", months=in_runs(guessed))] if guessed else []),
        *([say("plan.with-margin", percent=question.margin)] if question.margin else []),
        *_about_the_days(point, question),
        *([say("plan.borrowed", name=in_runs(around))] if borrowed else []),
        *_about_other_charges(before, after),
        *result.about_overruns(rows, point),
        *result.about_the_term(leaves, months[-1]),
    ]
    return Plan(
        point=real.name,
        on=on,
        margin=question.margin,
        unchanged=sum((row.unchanged for row in rows), NO_MONEY),
        planned=found.amount,
        requests=tuple(found.requests),
        single=single,
        months=tuple(rows),
        leaves=leaves,
        alternatives=tuple(alternatives),
        notes=tuple(notes),
        position=position,
    )


def _search(point: DeliveryPoint, question: Question, known: KnownCosts) -> Cheapest:
    on = question.first_day
    try:
        return cheapest_requests(
            point, question.months, on, overruns=question.overruns, known=known
        )
    except UnavoidableOverrun as error:
        raise InputError(tell("plan.unavoidable", month=error.month, day=on)) from None


def _single_rk(point: DeliveryPoint, question: Question, known: KnownCosts) -> SingleRk | None:
    """It is proved by a real request, as the plan is."""
    months, on = question.months, question.first_day
    if not (
        found := cheapest_single_rk(point, months, on, overruns=question.overruns, known=known)
    ):
        return None
    asked = after_requests(point, found.requests)
    bills = [each for month in months for each in statements(asked, month)] if asked else []
    if not asked or amount_of(line for each in bills for line in each.lines) != found.amount:
        raise KapacitaError(tell("plan.not-proved", point=point.name))
    if _first_lacking(asked, months):  # it has an overrun that the rulebook gives no price for
        return None
    return SingleRk(request=next(iter(found.requests), None), planned=found.amount)


def _require_billed_days(point: DeliveryPoint, months: list[Month]) -> None:
    days = point.timeline.contracted(months[0].start, months[-1].end)
    if not days:
        raise InputError(tell("plan.no-contract", point=point.name, months=in_runs(months)))
    if not any(piece.state.book for piece in days):
        raise InputError(tell("plan.no-rulebook", point=point.name, months=in_runs(months)))


class _Expected(NamedTuple):
    planned: dict[Month, Load]
    around: dict[Month, Load]
    """Those of unread months around the planned ones, which a bill may rest on."""
    guessed: list[Month]
    """The planned months that have no peak a year earlier."""


def _loads(point: DeliveryPoint, question: Question) -> _Expected:
    months, given = question.months, question.loads
    wide = Month.in_year(months[0].year - 1)[0].through(Month.in_year(months[-1].year)[-1])
    unread = [
        month
        for month in wide
        if month not in months and not point.readings_over(month.start, month.end)
    ]
    earlier = expected.a_year_earlier(point, sorted([*months, *unread]))
    own = expected.a_year_earlier(point, months) if given is None else given
    peakless = [month for month in months if own.get(month, Load(None)).max_kw is None]
    if lacking := [month for month in peakless if expected.needs_a_peak(point, month)]:
        if given is not None:
            raise InputError(tell("plan.peaks-lack", months=in_runs(lacking)))
        if not (guesses := expected.from_the_months_there_are(point, lacking, months)):
            before = in_runs(month.plus(-12) for month in lacking)
            raise InputError(tell("plan.no-earlier-peaks", point=point.name, months=before))
        own = {**own, **guesses}

    def raised(some: list[Month], loads: Loads) -> dict[Month, Load]:
        metered = (m for m in some if m in loads and expected.is_metered(point, m))
        return {month: loads[month].raised_by(question.margin) for month in metered}

    return _Expected(raised(months, own), raised(unread, {**earlier, **own}), lacking)


def _priceable(
    real: DeliveryPoint, months: list[Month], loads: Loads, around: Loads, on: date
) -> tuple[DeliveryPoint, bool]:
    """The point with its loads, and whether a trial or Adapt needs those around the months too."""
    if not _first_lacking(point := expected.with_loads(real, loads, on), months):
        return point, False
    point = expected.with_loads(real, {**loads, **around}, on)
    if lacking := _first_lacking(point, months):
        raise _cannot_price(*lacking, avoidable=False)
    return point, True


def _first_lacking(point: DeliveryPoint, months: list[Month]) -> tuple[Month, Phrase] | None:
    pricing = Pricing(point, {})
    return next(((m, why) for m in months for why in pricing.missing(point.timeline, m)), None)


def _cannot_price(month: Month, why: Phrase, *, avoidable: bool) -> InputError:
    key = "cannot-weigh" if avoidable and is_an_overrun_with_no_price(why) else "cannot-price"
    return InputError(tell(f"plan.{key}", month=month, cause=why.told()))


def _about_the_days(point: DeliveryPoint, question: Question) -> Iterator[Phrase]:
    months, on = question.months, question.first_day
    days = {month: point.timeline.contracted(month.start, month.end) for month in months}
    yield say("plan.hindsight" if question.is_hindsight else "plan.asking-from", day=on)
    if without := [month for month in months if not days[month]]:
        yield say("plan.without-contract", name=in_runs(without))
    if unbilled := [m for m in months if not all(piece.state.book for piece in days[m])]:
        yield say("plan.without-rulebook", name=in_runs(unbilled))
    if not any(expected.needs_a_peak(point, month) for month in months):
        yield say("plan.no-peak-meter")
    elif not any(opening(point, month, on) for month in months):
        yield say("plan.nothing-open", day=on)
    elif not question.is_hindsight:
        sooner = max(Month.of(on), months[0].plus(-MOST_MONTHS)).through(months[0].plus(-1))
        if first := next((month for month in sooner if opening(point, month, on)), None):
            yield say("plan.could-begin-sooner", month=first)


def _about_other_charges(
    before: list[list[Statement]], after: list[list[Statement]]
) -> Iterator[Phrase]:
    """The fee for a transformer, for one, rests on RK too."""

    def others(months: list[list[Statement]]) -> Decimal:
        lines = (line for month in months for each in month for line in each.lines)
        return sum((x.amount for x in lines if not is_counted(x) and not is_vat(x)), NO_MONEY)

    if moved := others(after) - others(before):
        key = "plan.others-rise" if moved > 0 else "plan.others-fall"
        yield say(key, amount=f"{abs(moved)}")
