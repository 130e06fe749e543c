"""What follows from Adapt: each month is billed by its peak, at Adapt's own prices.

After the year, a few months must turn out to have held nearly all the energy. If they did not, the
months under Adapt are priced again at the ordinary rate.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from ...domain.delivery_point import DeliveryPoint
from ...domain.lifecycle.adapt import AdaptPeriod, GrantAdapt
from ...domain.rulebook import Rulebook
from ...domain.timeline.state import Contracted, Priced
from ...domain.values.calendar import Month, earliest_of
from ...domain.values.phrases import say
from ...domain.values.quantities import ZERO, percent, rounded
from ..agenda.offer import Offer, Opening
from ..agenda.task import Outlook, Task
from ..billing.billable import Billable, BillableOf, Repricing, peak_of, peak_phrase, without_a_peak
from ..billing.regime import OwnPrices, RegimeBilling
from ..corrections.yearly_test import (
    Days,
    Verdict,
    YearlyTest,
    days_of,
    energies,
    latest_books,
    months_of,
    own_readings,
)

_TEST_NAME = "adapt"


@dataclass(frozen=True)
class AdaptBilling(RegimeBilling):
    REPLACES_THE_RATE = True

    period: AdaptPeriod

    def billable(
        self, point: DeliveryPoint, month: Month, state: Contracted, billable_of: BillableOf
    ) -> Billable:
        book, mrk = state.book, state.mrk
        if not (peak := peak_of(point, month, state)):
            return without_a_peak(month, self.period.events)
        value = mrk.from_kw(peak.kw)
        if book:
            value = max(value, book.share_of(book.interpretations.adapt_minimum_percent, mrk.value))
            value = min(value, mrk.value) if book.interpretations.adapt_capped_at_mrk else value
        why = (peak_phrase(mrk, peak.kw), say("rk.adapt", rk=value, unit=mrk.unit))
        used = ("adapt_minimum_percent", *(["adapt_capped_at_mrk"] if peak.kw > mrk.kw else []))
        events = (*self.period.events, *peak.events)
        return Billable(value, None, why, events, interpretations=used, by_peak=True)

    def capacity_prices(self, state: Priced, repricing: Repricing | None) -> OwnPrices | None:
        return None if _has_failed(repricing) else _prices(state)

    def other_prices(self, state: Priced, repricing: Repricing | None) -> OwnPrices | None:
        lost = _has_failed(repricing) and state.book.interpretations.adapt_reprices_energy_and_fee
        return None if lost else _prices(state)

    def usual_rate(self, state: Priced) -> str | None:
        return state.book.adapt.base_rate if state.book.adapt else state.terms.rate.name

    def first_month_needed(self, state: Contracted, month: Month | None) -> Month | None:
        """Above NN, the RK that follows Adapt rests on all its peaks."""
        return month if state.voltage == "NN" else earliest_of(month, Month.of(self.period.start))


def _has_failed(repricing: Repricing | None) -> bool:
    return repricing is not None and repricing.failed_test == _TEST_NAME


def _prices(state: Priced) -> OwnPrices:
    if not state.book.adapt or not (prices := state.book.adapt.prices.get(state.voltage)):
        return OwnPrices()
    capacity = prices.per_ampere if state.voltage == "NN" else prices.per_kw
    return OwnPrices(prices, capacity, prices.monthly_fee, prices.energy)


# The yearly test


def _best_months(energy: dict[Month, Decimal], count: int, book: Rulebook) -> Decimal:
    values = [energy[month] for month in sorted(energy)]
    if book.interpretations.adapt_best_months == "any":
        return sum(sorted(values, reverse=True)[:count], ZERO)
    return max((sum(values[n : n + count], ZERO) for n in range(len(values))), default=ZERO)


def _grantees_days(point: DeliveryPoint, period: AdaptPeriod) -> Days:
    """Return the year's days under its grantee's contracts, and those handed over from them."""
    days, new_year = days_of(point, period.start.year), date(period.start.year, 1, 1)
    grantee = next(p.state.terms.contract.customer for p in days if p.end > period.start)
    return [piece for piece in days if piece.state.terms.descends_from(grantee, since=new_year)]


def _verdicts(point: DeliveryPoint, year: int) -> Iterator[Verdict]:
    for period in point.timeline.regimes(AdaptPeriod):
        if period.start.year == year and period.purpose != "flood":
            yield from filter(None, [_verdict(point, period)])


def _verdict(point: DeliveryPoint, period: AdaptPeriod) -> Verdict | None:
    days = _grantees_days(point, period)
    granted = [
        piece
        for piece in days
        if (regime := piece.state.special_regime) and regime.events == period.events
    ]
    book = next((book for book in latest_books(point, granted) if book.adapt), None)
    if not book or not (rules := book.adapt):
        return None
    interpretations, months = book.interpretations, months_of(granted)
    verdict = Verdict(_TEST_NAME, point, period.start.year, days, book, rules.clause)
    read = verdict.read(months_of(days) if interpretations.adapt_tests_whole_year else months)
    if verdict.missing:
        return verdict
    energy = energies(read)
    best, whole = _best_months(energy, rules.max_months, book), sum(energy.values(), ZERO)
    verdict.decide_by_share(best, whole, rules.energy_percent, rules.max_months)
    verdict.why += [say("reading.adapt_best_months"), say("reading.adapt_tests_whole_year")]
    if verdict.passed:
        return verdict
    for together in [months] if interpretations.adapt_one_rk_for_period else [[m] for m in months]:
        verdict.reprice_at_one_rk(
            together,
            peaks={month: read[month] for month in together},
            floor_percent=rules.failure_floor_percent,
            source=rules,
            interpretations=("adapt_one_rk_for_period", "adapt_reprices_energy_and_fee"),
            grants=period.events,
        )
    return verdict


TEST = YearlyTest(lambda point: bool(point.timeline.regimes(AdaptPeriod)), _verdicts)


# The agenda and the options


def tasks(outlook: Outlook) -> Iterator[Task]:
    for period in outlook.timeline.regimes(AdaptPeriod):
        after, book = outlook.timeline.on(period.end), outlook.point.law.judging(period.start)
        if not book or not after:
            continue
        rule = period.granted_under.renewal
        goes_on = after.terms and after.terms.began <= period.start
        lapses = goes_on and not isinstance(after.special_regime, AdaptPeriod)
        if lapses and outlook.includes(due := rule.for_change_on(period.end)):
            yield outlook.task(due, "adapt-renewal", rule, day=period.end)
        undecided = period.start.year not in outlook.point.operator.settled
        if period.purpose != "flood" and undecided and period.start <= outlook.today:
            yield from _if_heading_for_failure(outlook, period, book)


def _if_heading_for_failure(
    outlook: Outlook, period: AdaptPeriod, book: Rulebook
) -> Iterator[Task]:
    rules, year = period.granted_under, period.start.year
    contracts = {piece.state.terms.contract for piece in _grantees_days(outlook.point, period)}
    read = {month: own_readings(outlook.point, month, contracts) for month in Month.in_year(year)}
    energy = energies({month: found for month, found in read.items() if found})
    best, whole = _best_months(energy, rules.max_months, book), sum(energy.values(), ZERO)
    if best < percent(rules.energy_percent, whole):
        figures = {"share": rounded(best * 100 / whole, 1), "needed": rules.energy_percent}
        yield outlook.task(outlook.today, "adapt-at-risk", rules, about=year, year=year, **figures)


def offers(opening: Opening) -> Iterator[Offer]:
    if opening.book.adapt:
        yield Offer("adapt", say("option.adapt"), opening.command(GrantAdapt))
