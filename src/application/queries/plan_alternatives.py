"""What Adapt, a season or another rate would cost beside a plan.

They move the price of energy too, so each is compared by all the charges of the planned months but
VAT, together with what a yearly test would add. Each is had by real requests on a copy.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import accumulate
from typing import Any, Literal

from ...domain.commands import DatedCommand, PointCommand
from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import is_vat
from ...domain.entry import Entry
from ...domain.lifecycle.adapt import GrantAdapt
from ...domain.lifecycle.rate import ChangeRate
from ...domain.lifecycle.rk import ChangeRk
from ...domain.lifecycle.season import GrantSeason
from ...domain.rulebook.season import SeasonRules
from ...domain.timeline.rules import Refused
from ...domain.timeline.state import has_contract
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import NO_MONEY, ZERO, percent
from ...projections.agenda.offer import Opening
from ...projections.billing.statements import statements
from ...projections.corrections.amounts_due import due_after_tests, is_tested
from ...projections.plan.expected import as_read
from ...projections.plan.pricing import KnownCosts
from ...projections.plan.result import Alternative
from ...projections.plan.search import UnavoidableOverrun, cheapest_requests
from ...projections.subjects import rate
from ..requests.use_cases import carry_out

Kind = Literal["unchanged", "plan", "adapt", "season", "rate"]
Verdict = Literal["passed", "failed", "blocked"]
_LONGEST_NOTICE = 400 * DAY


def _enter(point: DeliveryPoint, command: PointCommand) -> list[str]:
    """The codes of the rules that it breaks. If there are none, it has been recorded."""
    try:
        carry_out(command, point, Entry(received=command.received or date.max))
    except Refused as refused:
        return [breach.code for breach in refused.breaches]
    return []


def after_requests(point: DeliveryPoint, requests: Iterable[PointCommand]) -> DeliveryPoint | None:
    """A copy that has accepted them all, in their order. None if it refuses one."""
    copy = point.copy()
    return None if any(_enter(copy, request) for request in requests) else copy


def has_a_test(point: DeliveryPoint, months: list[Month]) -> bool:
    years = {month.year for month in months if point.timeline.contracted(month.start, month.end)}
    return is_tested(point) and any(due_after_tests(point, year).results for year in years)


class Alternatives:
    def __init__(
        self,
        point: DeliveryPoint,
        months: list[Month],
        on: date,
        requests: list[ChangeRk],
        *,
        overruns: bool,
        known: KnownCosts,
    ) -> None:
        self._point, self._months, self._on = point, months, on
        self._requests, self._overruns, self._known = requests, overruns, known
        self._years = range(months[0].year, months[-1].year + 1)

    def alternatives(self, *, with_a_test: bool) -> list[Alternative]:
        """None if the point has no test and no other tariff. The others come cheapest first."""
        others = [each for each in (self._adapt(), self._season(), *self._rates()) if each]
        if not others and not with_a_test:
            return []
        own = [
            self._priced("unchanged", say("plan.as-things-stand"), []),
            self._priced("plan", say("plan.the-plan"), self._requests),
        ]
        others.sort(key=lambda each: (each.total is None, each.total or each.charges))
        return [each for each in (*own, *others) if each]

    # The choices

    def _adapt(self) -> Alternative | None:
        """From the first month that it can be had in each year, with the plan's RK until then."""
        copy = self._point.copy()
        grants: list[DatedCommand] = []
        for year in self._years:
            months = (month for month in self._months if month.year == year)
            offers = (
                GrantAdapt(point=copy.name, effective=month.start)
                for month in months
                if (book := copy.law.judging(month.start)) and book.adapt
            )
            if grant := self._first_accepted(copy, offers):
                grants.append(grant)
                _enter(copy, grant)
        if not grants:
            return None
        day = grants[0].effective
        sooner = [request for request in self._requests if request.effective < day]
        what = say("plan.adapt", day=day)
        return self._priced("adapt", what, [*sooner, *grants])

    def _season(self) -> Alternative | None:
        """It lowers the least RK, so the best RK is searched for again."""
        copy, grants = self._point.copy(), []
        for year in self._years:
            book = copy.law.judging(date(year, 12, 31))
            days = copy.timeline.contracted(date(year, 1, 1), date(year + 1, 1, 1))
            if not book or not book.season or not days:
                continue
            if copy.timeline.season(days[-1].state, days[-1].start):
                continue
            season = _season_of(copy, year, book.season)
            grant = GrantSeason(point=copy.name, year=year, season=season, received=self._on)
            customer = days[-1].state.terms.contract.customer
            grant = grant.model_copy(update={"customer": customer})
            if not _enter(copy, grant):
                grants.append(grant)
        if not grants:
            return None
        try:
            found = cheapest_requests(
                copy, self._months, self._on, overruns=self._overruns, known=self._known
            )
        except UnavoidableOverrun:
            return None
        seasons = dict.fromkeys(", ".join(map(str, grant.season)) for grant in grants)
        what = say("plan.season", name=" / ".join(seasons))
        return self._priced("season", what, [*grants, *found.requests])

    def _rates(self) -> Iterator[Alternative | None]:
        """Each from the first month that it can be had, with the plan's RK."""
        point = self._point
        offers: dict[str, list[DatedCommand]] = {}
        for day in (month.start for month in self._months):
            state, book = point.timeline.on(day), point.law.judging(day)
            if book and has_contract(state):
                for offer in rate.offers(Opening(point, day, state, book)):
                    offers.setdefault(offer.name, []).append(offer.command)
        for commands in offers.values():
            if isinstance(change := self._first_accepted(point, commands), ChangeRate):
                what = say("plan.rate", rate=change.rate, day=change.effective)
                yield self._priced("rate", what, [change, *self._requests])

    def _first_accepted(
        self, point: DeliveryPoint, commands: Iterable[DatedCommand]
    ) -> DatedCommand | None:
        """With the last day on which it is in time. It replaces no change that is accepted."""
        taken = {(type(c).SLOT, c.effective) for c in point.changes.values()}
        copy = point.copy()
        for command in commands:
            slot = "rate" if isinstance(command, ChangeRate) else "adapt"
            if (slot, command.effective) in taken:
                continue
            if not _enter(copy, _received(command, self._on)):
                return _received(command, self._last_day(point, command))
        return None

    def _last_day(self, point: DeliveryPoint, command: DatedCommand) -> date:
        low = max(self._on, command.effective - _LONGEST_NOTICE)
        high = command.effective + DAY
        while high - low > DAY:
            middle = low + DAY * ((high - low).days // 2)
            late = after_requests(point, [_received(command, middle)]) is None
            low, high = (low, middle) if late else (middle, high)
        return low

    # Their cost

    def _priced(
        self, kind: Kind, what: Phrase, requests: Sequence[PointCommand]
    ) -> Alternative | None:
        """None if it is refused, or if the rulebook lacks one of its prices."""
        if not (point := after_requests(self._point, requests)):
            return None
        bills = [each for month in self._months for each in statements(point, month)]
        if any(why.key in ("missing.price", "missing.rate") for s in bills for why in s.missing):
            return None
        lines = (line for each in bills for line in each.lines if not is_vat(line))
        charges = sum((line.amount for line in lines), NO_MONEY)
        test, added = self._tested(point)
        return Alternative(
            kind=kind,
            what=what,
            requests=tuple(requests),
            charges=charges,
            test=test,
            after_test=added,
            total=None if added is None else charges + added,
        )

    def _tested(self, point: DeliveryPoint) -> tuple[Verdict | None, Decimal | None]:
        """A test takes in its whole year. What it adds to months after the plan is left out."""
        passed, added = [], NO_MONEY
        for year in self._years if is_tested(point) else ():
            if not point.timeline.contracted(date(year, 1, 1), date(year + 1, 1, 1)):
                continue
            accounts, results, _ = due_after_tests(point, year)
            if accounts is None:
                return "blocked", None
            passed += [each.passed for each in results]
            for item, amount in (pair for a in accounts.values() for pair in a.amounts.items()):
                is_tax = item.kind == "levy" and item.name == "VAT"
                added += amount if item.month <= self._months[-1] and not is_tax else 0
        return ("passed" if all(passed) else "failed") if passed else None, added


def _received(command: DatedCommand, day: date) -> DatedCommand:
    fields: dict[str, Any] = {**vars(command), "received": day}
    return type(command).model_validate(fields)


def _season_of(point: DeliveryPoint, year: int, rules: SeasonRules) -> tuple[int, ...]:
    """The fewest months that pass the test, or else as many of the busiest as are allowed."""
    loads = {month.number: as_read(point, month) for month in Month.in_year(year)}
    energy = {number: load.energy if load else ZERO for number, load in loads.items()}
    busiest = sorted(energy, key=lambda number: -energy[number])
    needed = percent(rules.energy_percent, sum(energy.values(), ZERO))
    held = accumulate(energy[number] for number in busiest)
    enough = next(count for count, kwh in enumerate(held, 1) if kwh >= needed)
    return tuple(sorted(busiest[: max(min(max(enough, rules.min_months), rules.max_months), 1)]))
