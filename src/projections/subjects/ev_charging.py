"""A station on VN that charges electric vehicles has prices of its own.

It keeps them for a year only if that year's use of its RK passes a test.
"""

from collections.abc import Iterator
from datetime import date

from ...domain.delivery_point import DeliveryPoint
from ...domain.rulebook.levels import Level
from ...domain.timeline.state import Priced, State
from ...domain.values.calendar import DAY
from ...domain.values.names import canonical
from ...domain.values.phrases import say
from ...domain.values.quantities import ZERO, rounded
from ..billing.billable import Repricing
from ..corrections.yearly_test import CAUTION, Days, Verdict, YearlyTest, energies, months_of

_TEST_NAME = "ev-charging"


def _is_a_station(state: State) -> bool:
    return bool(state.site.ev_charging) and state.voltage == "VN"


def has_its_own_prices(state: Priced, repricing: Repricing | None) -> bool:
    failed = repricing and repricing.failed_test == _TEST_NAME
    return bool(state.book.ev_charging) and not failed and _is_a_station(state)


def prices(state: Priced, usual: Level, repricing: Repricing | None) -> Level:
    """A station's own prices, and for any other point the usual ones."""
    rule = state.book.ev_charging
    if not rule or not has_its_own_prices(state, repricing):
        return usual
    return rule.prices.model_copy(update={"losses": rule.prices.losses or usual.losses})


def _verdicts(point: DeliveryPoint, year: int) -> Iterator[Verdict]:
    """Test each customer by itself, together with those that it has handed over to."""
    by_first_customer: dict[str, Days] = {}
    for piece in point.timeline.contracted(date.min, date(year + 1, 1, 1)):
        terms = piece.state.terms
        first = (terms.predecessors[0] if terms.predecessors else terms.contract).customer
        by_first_customer.setdefault(canonical(first), []).append(piece)
    for days in by_first_customer.values():
        if days[-1].end > date(year, 1, 1):
            yield from filter(None, [_verdict(point, year, days)])


def _verdict(point: DeliveryPoint, year: int, days: Days) -> Verdict | None:
    """The first test follows the first whole year, and takes in the days before it."""
    book, new_year = point.law.judging(days[-1].end - DAY), date(year, 1, 1)
    if not book or not (rule := book.ev_charging) or not _is_a_station(days[-1].state):
        return None
    days = [piece for piece in days if _is_a_station(piece.state)]
    if (began := days[0].start) > new_year:
        return None
    start = began if began > date(year - 1, 1, 1) else new_year
    days = [piece._replace(start=max(piece.start, start)) for piece in days if piece.end > start]
    verdict = Verdict(_TEST_NAME, point, year, days, book, rule.clause, always_refunds=True)
    read = verdict.read(months_of(days))
    if verdict.missing:
        return verdict
    ends = [[p for p in days if p.start < m.end][-1].state for m in read if m.year == year]
    rk = sum((state.terms.rk.value for state in ends), ZERO) / len(ends)
    hours = ((new_year - start).days + 365) * 24
    kwh = sum(energies(read).values(), ZERO)
    use, needed = kwh / (rk * hours) if rk else ZERO, rule.utilisation_above
    as_printed = rule.prices_kept == "above"
    verdict.passed = (use > needed) == as_printed
    key = "test.ev-charging" if as_printed else "test.ev-charging-at-most"
    verdict.why.append(say(key, kwh=kwh, rk=rk, hours=hours, use=rounded(use, 4), needed=needed))
    if not verdict.passed:
        verdict.repriced = dict.fromkeys(read, Repricing(_TEST_NAME))
    if not verdict.passed and as_printed:
        verdict.why.append(say(f"{CAUTION}ev-direction", point=point.name, year=year))
    return verdict


TEST = YearlyTest(lambda point: any(map(_is_a_station, point.timeline.states)), _verdicts)
