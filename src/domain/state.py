"""A point and its contract on a given day, and the timeline of those states."""

from bisect import bisect_right
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from .calendar import DAY
from .documents import ContractKey, Regime
from .fields import Voltage, breaker_rating
from .law import Law
from .lifecycle.relief import ReliefGranted
from .lifecycle.season import SeasonGranted
from .quantities import KW_PER_AMPERE, ONE, ZERO, percent, rounded
from .rulebook import Rulebook
from .rulebook.adapt import AdaptRules
from .rulebook.rate import Rate
from .rulebook.trial import TrialRules
from .site import Site


class Mrk(NamedTuple):
    """In kW on VVN and VN, in A on NN. `phases` is None above NN."""

    value: Decimal
    phases: int | None
    since: date
    event: int
    unused: bool = False

    @property
    def unit(self) -> Literal["kW", "A"]:
        return "A" if self.phases else "kW"

    def from_kw(self, kw: Decimal) -> Decimal:
        return kw / KW_PER_AMPERE[self.phases] if self.phases else kw

    def to_kw(self, value: Decimal) -> Decimal:
        return value * KW_PER_AMPERE[self.phases] if self.phases else value

    def asked(self, kw: Decimal | None, amperes: Decimal | None) -> Decimal | None:
        return amperes if kw is None else self.from_kw(kw)

    @property
    def kw(self) -> Decimal:
        return self.to_kw(self.value)

    def changed(self, kw: Decimal | None, breaker: str | None, since: date, event: int) -> "Mrk":
        if breaker:
            phases, amperes = breaker_rating(breaker)
            return Mrk(amperes, phases, since, event)
        return Mrk(self.from_kw(kw or ZERO), self.phases, since, event)


class Rk(NamedTuple):
    """In MRK's unit. `type` is None while none is agreed."""

    value: Decimal
    type: int | None
    follows_breaker: bool
    type_since: date
    term_start: date
    changed: date
    lowered: date | None = None
    to_twelve: tuple[date, ...] = ()
    free_from: date | None = None
    adjusted: Literal["cut", "lifted", "lapsed", "imposed"] | None = None
    provisional: bool = False
    events: tuple[int, ...] = ()


class Tariff(NamedTuple):
    """The rate on NN. `since` is when its twelve months began."""

    name: str | None
    since: date
    changed: date | None = None
    event: int = 0


class Spell(NamedTuple):
    """A trial or a grant of Adapt, with the rules that it was granted under."""

    start: date
    end: date
    purpose: str
    events: tuple[int, ...]
    terms: TrialRules | None = None
    adapt_terms: AdaptRules | None = None

    def covers(self, day: date) -> bool:
        return self.start <= day < self.end


class Terms(NamedTuple):
    """The commercial side. `trial` and `adapt` are the latest ones, which may be over."""

    contract: ContractKey
    event: int
    rk: Rk
    rate: Tariff
    supplier: str | None = None
    switched: date | None = None
    trial: Spell | None = None
    adapt: Spell | None = None


class State(NamedTuple):
    """What holds from `since` until the next state. `book` is None on a day that none covers."""

    since: date
    voltage: Voltage
    connected: date
    site: Site
    site_events: tuple[int, ...]
    mrk: Mrk
    terms: Terms | None = None
    book: Rulebook | None = None
    adoption: int = 0

    def with_terms(self, terms: Terms | None) -> "State":
        return State(*self[:6], terms, self.book, self.adoption)

    @property
    def contract(self) -> ContractKey | None:
        return self.terms.contract if self.terms else None

    @property
    def regime(self) -> Regime:
        if self.terms and self.terms.trial and self.terms.trial.covers(self.since):
            return "trial"
        if self.terms and self.terms.adapt and self.terms.adapt.covers(self.since):
            return "adapt"
        return "standard"

    @property
    def rate_name(self) -> str | None:
        """As a statement shows it: Adapt on NN has a name of its own."""
        if not self.terms:
            return None
        rules = self.terms.adapt.adapt_terms if self.terms.adapt else None
        if rules and self.regime == "adapt" and self.voltage == "NN":
            return rules.rate
        return self.terms.rate.name

    @property
    def rate(self) -> Rate | None:
        name = self.terms.rate.name if self.terms else None
        return self.book.rates.get(name) if self.book and name else None


class Piece(NamedTuple):
    start: date
    end: date
    state: State

    @property
    def days(self) -> int:
        return (self.end - self.start).days


class Timeline:
    """Every state of one point, from its connection on."""

    def __init__(self, point: str, law: Law) -> None:
        self.point = point
        self.law = law
        self.states: list[State] = []
        self.seasons: dict[int, SeasonGranted] = {}
        self.reliefs: list[ReliefGranted] = []
        self._days: list[date] = []

    def append(self, state: State) -> None:
        self.states.append(state)
        self._days.append(state.since)

    def on(self, day: date) -> State | None:
        index = bisect_right(self._days, day)
        return self.states[index - 1] if index else None

    def before(self, day: date) -> State | None:
        return self.on(day - DAY)

    def pieces(self, start: date, end: date) -> Iterator[Piece]:
        days = self._days
        for index in range(max(bisect_right(days, start) - 1, 0), len(days)):
            if days[index] >= end:
                return
            following = days[index + 1] if index + 1 < len(days) else end
            yield Piece(max(days[index], start), min(following, end), self.states[index])

    def contracted(self, start: date, end: date) -> list[Piece]:
        return [piece for piece in self.pieces(start, end) if piece.state.terms]

    def spells(self, kind: Literal["trial", "adapt"]) -> list[Spell]:
        """Each trial or grant of Adapt, at its final length."""
        found = (getattr(state.terms, kind) for state in self.states if state.terms)
        return list({spell.start: spell for spell in found if spell}.values())


def share_of(book: Rulebook, share: Decimal, value: Decimal) -> Decimal:
    """A percentage of a capacity, which some decisions round to a whole number."""
    exact = percent(share, value)
    return rounded(exact, 0) if book.rk.whole_percentages else exact


def minimum_rk(
    book: Rulebook, mrk: Mrk, season: SeasonGranted | None, day: date
) -> tuple[Decimal, str]:
    """The least RK for a day, and the clause that says so."""
    all_year = book.interpretations.season_minimum_all_year
    if season and book.season and (all_year or day.month not in season.season):
        least = share_of(book, book.season.minimum_percent, mrk.value)
        return least or min(ONE, mrk.value), book.season.clause
    return share_of(book, book.rk.bounds.minimum_percent, mrk.value), book.rk.bounds.clause
