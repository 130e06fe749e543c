"""What holds at a delivery point on one day: its MRK, and its contract's RK and rate.

All of these are immutable. An event makes a new state from the one before.
"""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from types import MappingProxyType
from typing import Any, Generic, Literal, NamedTuple, TypeGuard, TypeVar

from ..documents import ContractKey, Regime
from ..rulebook import Rulebook
from ..rulebook.rate import Rate
from ..values.calendar import add_months, calendar_months
from ..values.fields import Payer, Voltage, breaker_rating
from ..values.names import canonical
from ..values.phrases import Phrase
from ..values.quantities import KW_PER_AMPERE, ZERO
from .regime import SpecialRegime
from .site import Site


class Mrk(NamedTuple):
    """The ceiling of RK: in kW on VVN and VN, and on NN the amperes of the breaker."""

    value: Decimal
    phases: int | None
    """None above NN."""
    since: date
    event: int
    """The position in the log of the event that set it."""
    unused: bool = False
    """Whether the operator set it, because the one before was not used."""
    upstream: tuple[int, Decimal] | None = None
    """The phases and amperes that were stated, if the least breaker stands in their place."""

    @property
    def unit(self) -> Literal["kW", "A"]:
        return "A" if self.phases else "kW"

    def from_kw(self, kw: Decimal) -> Decimal:
        return kw / KW_PER_AMPERE[self.phases] if self.phases else kw

    def to_kw(self, value: Decimal) -> Decimal:
        return value * KW_PER_AMPERE[self.phases] if self.phases else value

    def asked(self, kw: Decimal | None, amperes: Decimal | None) -> Decimal | None:
        """An RK that was asked for in either unit, in this MRK's."""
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
    """The reserved capacity, in MRK's unit, with the dates that later changes are judged by."""

    value: Decimal
    type: int | None
    """The length of its term: 12, 3 or 1 months. None while no RK is agreed."""
    follows_breaker: bool
    """On NN, an RK that was not agreed below the breaker changes with it."""
    type_since: date
    term_start: date
    """The term renews itself every `type` months from this day."""
    set_on: date
    """When it was last agreed or set, even if to what it was before."""
    changed: date
    lowered: date | None = None
    free_from: date | None = None
    """From this day, a new customer may change it without any wait."""
    adjusted: Literal["cut", "lifted", "lapsed", "imposed"] | None = None
    """How it came about, if the customer did not agree it."""
    before_lift: Decimal | None = None
    """What it was, while it stands lifted to a minimum."""
    lacking: Phrase | None = None
    """What is still unknown, if it rests on readings that have not all come."""
    events: tuple[int, ...] = ()

    def next_renewal(self, day: date) -> date:
        """Return the first day after the term that runs on that day."""
        length = self.type or 1
        terms_run = calendar_months(self.term_start, day) // length
        return add_months(self.term_start.replace(day=1), (terms_run + 1) * length)


class HeldRate(NamedTuple):
    """The rate that a contract is billed at. Above NN it may have none."""

    name: str | None
    since: date
    """When the wait for its next change began."""
    event: int = 0


class Use(NamedTuple):
    """A use of something that a decision may allow only so often in a year, such as a trial."""

    what: str
    day: date


Basis = Literal["per_kwh", "per_month", "once"]


class AgreedPrice(NamedTuple):
    """A charge that the contract adds to the tariff."""

    name: str
    basis: Basis
    price: Decimal | None
    """None on a day for which the price that it follows has not been set."""
    first: date
    last: date | None
    vat_percent: Decimal | None
    vat_exemption: str | None
    event: int
    reference: str
    """What its lines cite in place of a clause."""
    as_metered: bool = False
    follows: bool = False
    """Whether it has the price that the operator sets under its name."""
    has_own_vat: bool = False
    set_by: tuple[int, ...] = ()
    """The position of the event that set the price which it follows."""


R = TypeVar("R", bound=SpecialRegime)


class Predecessor(NamedTuple):
    """A customer who handed the point over on `day`."""

    customer: str
    day: date
    first_entered: int
    passed_its_charges: bool


class Terms(NamedTuple):
    """What the contract of that day says."""

    contract: ContractKey
    event: int
    rk: Rk
    rate: HeldRate
    began: date
    """The first day of the first contract, where one customer has handed over to the next."""
    supplier: str | None = None
    switched: date | None = None
    """The day of the last switch of supplier."""
    regimes: tuple[SpecialRegime, ...] = ()
    """The latest special regime of each kind, which may be over."""
    uses: tuple[Use, ...] = ()
    charges: tuple[AgreedPrice, ...] = ()
    """Some may be over."""
    ended_charges: tuple[tuple[str, int], ...] = ()
    """Each that a switch of supplier has ended: its name, and the position of that switch."""
    supplier_pays: bool = False
    mends: int | None = None
    predecessors: tuple[Predecessor, ...] = ()
    """Those from whom it was handed over, one to the next, the latest last."""

    @property
    def first_entered(self) -> int:
        """The position of the contract's start, before any typo in it was mended."""
        return self.mends or self.event

    @property
    def payer(self) -> str:
        return (self.supplier if self.supplier_pays else None) or self.contract.customer

    def pays_through_its_supplier(self, payer: Payer | None, *, keeps_payer: bool) -> bool:
        """Tell who pays after a switch or a hand-over that states `payer`, or states none."""
        return self.supplier_pays if keeps_payer and not payer else payer == "supplier"

    def descends_from(self, customer: str, since: date) -> bool:
        """Tell whether it is that customer's, or was handed over from that one since that day."""
        holders = (each.customer for each in self.predecessors if each.day >= since)
        return canonical(customer) in map(canonical, (self.contract.customer, *holders))

    def charges_on(self, day: date) -> list[AgreedPrice]:
        return [charge for charge in self.charges if not charge.last or day <= charge.last]

    def used(self, what: str, year: int) -> list[date]:
        return [use.day for use in self.uses if use.what == what and use.day.year == year]

    def with_use(self, what: str, day: date) -> "Terms":
        this_year = (use for use in self.uses if use.day.year == day.year)
        return self._replace(uses=(*this_year, Use(what, day)))

    def latest(self, kind: type[R]) -> R | None:
        return next((regime for regime in self.regimes if isinstance(regime, kind)), None)

    def with_regime(self, new: SpecialRegime) -> "Terms":
        others = (regime for regime in self.regimes if type(regime) is not type(new))
        return self._replace(regimes=tuple(sorted((*others, new), key=lambda r: r.PRECEDENCE)))

    def with_rk(self, **changed: Any) -> "Terms":
        return self._replace(rk=self.rk._replace(**changed))


T = TypeVar("T", bound=Terms | None, covariant=True)
B = TypeVar("B", bound=Rulebook | None, covariant=True)


class StateWith(NamedTuple, Generic[T, B]):
    """What holds from the day `since` until the next state. Name it by one of the aliases below."""

    since: date
    voltage: Voltage
    connected: date
    site: Site
    site_events: tuple[int, ...]
    mrk: Mrk
    terms: T
    book: B
    """The rulebook in force."""
    adoption: int
    """The position of the event that adopted it."""
    former_uses: Mapping[str, tuple[Use, ...]] = MappingProxyType({})
    """Those of each customer who has left, should it come back within the year."""

    def with_terms(self: "State", terms: Terms | None) -> "State":
        return self._replace(terms=terms)

    @property
    def rk_kw(self: "State") -> Decimal:
        return self.mrk.to_kw(self.terms.rk.value) if self.terms else ZERO

    @property
    def contract(self: "State") -> ContractKey | None:
        return self.terms.contract if self.terms else None

    @property
    def special_regime(self: "State") -> SpecialRegime | None:
        """The one that runs on these days, if any."""
        for regime in self.terms.regimes if self.terms else ():
            if regime.covers(self.since):
                return regime
        return None

    @property
    def regime(self: "State") -> Regime:
        return special.NAME if (special := self.special_regime) else "standard"

    @property
    def rate_name(self: "State") -> str | None:
        """As a statement shows it."""
        if not (terms := self.terms):
            return None
        special = self.special_regime if terms.regimes else None
        return (special.rate_name(self.voltage) if special else None) or terms.rate.name

    @property
    def rate(self: "State") -> Rate | None:
        """The prices of the contract's rate, if the rulebook has it."""
        name = self.terms.rate.name if self.terms else None
        rate = self.book.rates.get(name) if self.book and name else None
        return rate if rate and rate.level == self.voltage else None


State = StateWith[Terms | None, Rulebook | None]
"""Any day. There may be no contract, and no rulebook."""
Contracted = StateWith[Terms, Rulebook | None]
"""A day under contract."""
Priced = StateWith[Terms, Rulebook]
"""A day under contract that a rulebook covers, and that is therefore billed."""


def has_contract(state: State | None) -> TypeGuard[Contracted]:
    return state is not None and state.terms is not None


S = TypeVar("S", bound=State, covariant=True)


class Piece(NamedTuple, Generic[S]):
    """The days from `start` up to `end`, all in one state."""

    start: date
    end: date
    state: S

    @property
    def days(self) -> int:
        return (self.end - self.start).days


def is_contracted(piece: Piece[State]) -> TypeGuard[Piece[Contracted]]:
    return piece.state.terms is not None


def is_priced(piece: Piece[Contracted]) -> TypeGuard[Piece[Priced]]:
    return piece.state.book is not None
