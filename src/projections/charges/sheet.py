"""The worksheet of one contract's month, on which each kind of charge writes its lines."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ...domain.calendar import Month
from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Kind, Line
from ...domain.phrases import Phrase, say
from ...domain.quantities import ZERO, cents, shown
from ...domain.rulebook import Rulebook
from ...domain.rulebook.adapt import AdaptPrices
from ...domain.rulebook.figures import Cited
from ...domain.rulebook.levels import Level
from ...domain.rulebook.relief import Relief
from ...domain.state import Piece, State
from ..billable import Billable, billable
from ..usage import Usage


class Charge(NamedTuple):
    """A line before its share is applied and its amount rounded."""

    kind: Kind
    quantity: Decimal
    unit: str
    price: Decimal
    source: Cited
    why: tuple[Phrase, ...] = ()
    events: tuple[int, ...] = ()
    interpretations: tuple[str, ...] = ()
    name: str | None = None
    clause: str | None = None
    """If not the source's."""


class Repricing(NamedTuple):
    """How a failed yearly test has a month priced again."""

    rk: Billable | None = None
    without_adapt: bool = False
    without_ev: bool = False


@dataclass(slots=True)
class Sheet:
    """`pieces` are the contract's days that a rulebook covers; `state` is the last one's."""

    point: DeliveryPoint
    month: Month
    pieces: list[Piece[State]]
    state: State
    book: Rulebook
    usage: Usage
    repricing: Repricing | None = None
    lines: list[Line] = field(default_factory=list)
    missing: list[Phrase] = field(default_factory=list)
    notes: list[Phrase] = field(default_factory=list)
    unrounded: dict[Kind, Decimal] = field(default_factory=dict)
    _billable: dict[int, Billable] = field(default_factory=dict)

    def rk(self, state: State) -> Billable:
        if self.repricing and self.repricing.rk:
            return self.repricing.rk
        if id(state) not in self._billable:
            self._billable[id(state)] = billable(self.point, self.month, state)
        return self._billable[id(state)]

    def level(self, state: State) -> Level:
        """The prices of the point's level, or an EV-charging point's own."""
        assert state.book
        level, ev = state.book.levels.get(state.voltage, _NO_PRICES), state.book.ev_charging
        failed = self.repricing and self.repricing.without_ev
        if ev and state.site.ev_charging and state.voltage == "VN" and not failed:
            return ev.prices.model_copy(update={"losses": ev.prices.losses or level.losses})
        return level

    def adapt_prices(self, state: State) -> AdaptPrices | None:
        assert state.book
        return state.book.adapt.prices.get(state.voltage) if state.book.adapt else None

    def under_adapt(self, state: State, *, capacity: bool = False) -> bool:
        if state.regime != "adapt" or not state.book:
            return False
        if self.repricing and self.repricing.without_adapt:
            return not capacity and not state.book.interpretations.adapt_reprices_energy_and_fee
        return True

    def relief(self, kind: str) -> tuple[Relief, int] | None:
        """A ground that lifts this kind of charge in this month, and its event."""
        for granted in self.point.timeline.reliefs:
            rule = self.book.reliefs.get(granted.ground)
            in_month = granted.effective < self.month.end and granted.last >= self.month.start
            if rule and in_month and kind in rule.waives:
                return rule, granted.position
        return None

    def lack(self, key: str, /, **values: object) -> None:
        self.missing.append(say(f"missing.{key}", **values))

    def lack_price(self, state: State, what: str) -> None:
        assert state.book
        self.lack("price", what=f"@kind.{what}", level=state.voltage, rulebook=state.book.number)

    def write(self, charge: Charge, state: State, share: tuple[int, int] | None = None) -> None:
        assert state.book
        assert state.terms
        amount = charge.quantity * charge.price
        if share:
            amount = amount * share[0] / share[1]
        self.unrounded[charge.kind] = self.unrounded.get(charge.kind, ZERO) + amount
        interpretations = charge.interpretations
        if charge.source.interpretation:
            interpretations += (charge.source.interpretation,)
        line = Line(
            kind=charge.kind,
            name=charge.name,
            quantity=shown(charge.quantity),
            unit=charge.unit,
            price=shown(charge.price),
            share=share,
            amount=cents(amount),
            clause=charge.clause or charge.source.clause,
            rulebook=state.book.number,
            why=charge.why,
            readings=tuple(dict.fromkeys(interpretations)) if interpretations else (),
            events=tuple(sorted({state.adoption, state.terms.event, *charge.events})),
        )
        self.lines.append(line)

    def monthly(self, charge_for: Callable[["Sheet", State], Iterable[Charge]]) -> None:
        """Write a monthly payment. Days that cost the same share one line."""
        merged: dict[object, tuple[Charge, State, int]] = {}
        for piece in self.pieces:
            for charge in charge_for(self, piece.state):
                key, days = (charge[:4], charge.name), piece.days
                if key in merged:
                    earlier, _, so_far = merged[key]
                    charge = charge._replace(events=earlier.events + charge.events)
                    days += so_far
                merged[key] = charge, piece.state, days
        for charge, state, days in merged.values():
            self.write_for_days(charge, state, days)

    def write_for_days(self, charge: Charge, state: State, days: int) -> None:
        assert state.book
        rules = state.book.part_month
        rule = rules.nn if state.voltage == "NN" else rules.above_nn
        by_day = rule and rule.yearly_read_by_day and state.site.metering == "C"
        if days == self.month.days and not by_day:
            self.write(charge, state)
            return
        clause = rule.clause if rule else "–"
        share: tuple[int, int]
        if rule and rule.days_a_year:
            share = (days * 12, rule.days_a_year)
            why = say("share.year", days=days, of=rule.days_a_year, clause=clause)
        else:
            share = (days, self.month.days)
            why = say("share.month", days=days, of=self.month.days, clause=clause)
        interpretations = charge.interpretations + (
            (rule.interpretation,) if rule and rule.interpretation else ()
        )
        self.write(
            charge._replace(why=(*charge.why, why), interpretations=interpretations), state, share
        )


_NO_PRICES = Level()
