"""The worksheet of one contract's month, on which each kind of charge writes its lines."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple, Self

from ....domain.delivery_point import DeliveryPoint
from ....domain.documents import MONTHLY_KINDS, Kind, Line
from ....domain.rulebook import Rulebook
from ....domain.rulebook.figures import Cited
from ....domain.rulebook.levels import Level, PartMonth
from ....domain.timeline.state import Contracted, Piece, Priced, is_priced
from ....domain.values.calendar import Month
from ....domain.values.phrases import Phrase, say
from ....domain.values.quantities import ZERO, cents, shown
from ...subjects import ev_charging
from ...subjects.registry import billable_of, billing_of
from ..billable import Billable, Repricing
from ..regime import RegimeBilling
from ..relief import Lifting, lifting
from ..usage import Usage


class OwnVat(NamedTuple):
    percent: Decimal
    exemption: str | None = None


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
    vat: OwnVat | None = None
    """If not the rulebook's rate."""

    def explained(
        self, why: tuple[Phrase, ...], events: tuple[int, ...], interpretations: tuple[str, ...]
    ) -> "Charge":
        """Return it with these reasons before its own."""
        return self._replace(
            why=why + self.why,
            events=events + self.events,
            interpretations=interpretations + self.interpretations,
        )


@dataclass(slots=True)
class Sheet:
    """`pieces` are the contract's days that a rulebook covers; `state` is the last one's."""

    point: DeliveryPoint
    month: Month
    pieces: list[Piece[Priced]]
    state: Priced
    book: Rulebook
    usage: Usage
    repricing: Repricing | None = None
    lines: list[Line] = field(default_factory=list)
    missing: list[Phrase] = field(default_factory=list)
    notes: list[Phrase] = field(default_factory=list)
    unrounded: dict[Kind, Decimal] = field(default_factory=dict)
    billable: dict[int, Billable] = field(default_factory=dict)
    """By the `id` of a state."""

    @classmethod
    def for_days(
        cls,
        point: DeliveryPoint,
        month: Month,
        pieces: list[Piece[Contracted]],
        usage: Usage,
        repricing: Repricing | None = None,
    ) -> Self | None:
        """Return an empty sheet for one contract's days, or None if no rulebook covers any."""
        priced = [piece for piece in pieces if is_priced(piece)]
        if not priced:
            return None
        last = priced[-1].state
        return cls(point, month, priced, last, last.book, usage, repricing)

    @property
    def days(self) -> int:
        return sum(piece.days for piece in self.pieces)

    def rk(self, state: Contracted) -> Billable:
        if self.repricing and self.repricing.rk:
            return self.repricing.rk
        return self.rk_before_any_test(state)

    def rk_before_any_test(self, state: Contracted) -> Billable:
        if id(state) not in self.billable:
            self.billable[id(state)] = billable_of(self.point, self.month, state)
        return self.billable[id(state)]

    def level(self, state: Priced) -> Level:
        """The prices of the point's voltage level, or above NN those of its rate."""
        usual, name = state.book.levels.get(state.voltage, _NO_PRICES), state.terms.rate.name
        if name and state.voltage != "NN" and state.book.rates_on(state.voltage):
            if not (rate := state.rate):
                self.lack("rate", rate=name, rulebook=state.book.number)
            usual = rate.as_level(usual) if rate else _NO_PRICES
        return ev_charging.prices(state, usual, self.repricing)

    def regime(self, state: Priced) -> RegimeBilling:
        return billing_of(state.special_regime)

    def relief(self, kind: Kind) -> Lifting | None:
        """One that lifts a charge of the whole month."""
        return lifting(self.point, self.book, kind, self.days_charged_for())

    def days_charged_for(self) -> list[Piece[Contracted]]:
        """The month's days, but for those of an unrelated contract with readings of its own."""
        days = self.point.timeline.contracted(self.month.start, self.month.end)
        began = self.state.terms.began
        return [piece for piece in days if self.usage.shared or piece.state.terms.began == began]

    def lack(self, key: str, /, **values: object) -> None:
        self.missing.append(say(f"missing.{key}", **values))

    def lack_price(self, state: Priced, what: str) -> None:
        of_a_station = what in ("capacity", "energy") and ev_charging.has_its_own_prices(
            state, self.repricing
        )
        if of_a_station:
            self.lack("ev-price", what=f"@kind.{what}", rulebook=state.book.number)
            return
        self.lack("price", what=f"@kind.{what}", level=state.voltage, rulebook=state.book.number)

    def write(self, charge: Charge, state: Priced, share: tuple[int, int] | None = None) -> None:
        amount = charge.quantity * charge.price
        if share:
            amount = amount * share[0] / share[1]
        self.unrounded[charge.kind] = self.unrounded.get(charge.kind, ZERO) + amount
        interpretations = (*charge.interpretations, *filter(None, [charge.source.interpretation]))
        percent = exemption = None
        if usual := self.book.vat:
            percent, exemption = charge.vat or (usual.percent, usual.exemption)
        line = Line(
            kind=charge.kind,
            name=charge.name,
            quantity=shown(charge.quantity),
            unit=charge.unit,
            price=shown(charge.price),
            share=share,
            amount=cents(amount),
            clause=charge.clause or charge.source.clause,
            rulebook="" if charge.kind == "agreed-charge" else state.book.number,
            why=charge.why,
            readings=tuple(dict.fromkeys(interpretations)),
            events=tuple(sorted({state.adoption, state.terms.event, *charge.events})),
            vat_percent=None if percent is None else shown(percent),
            vat_exemption=None if percent else exemption,
        )
        self.lines.append(line)

    def monthly(
        self, charge_for: Callable[["Sheet", Priced], Iterable[Charge]], *, by_days: bool = True
    ) -> None:
        """Write a monthly payment. Days that cost the same share one line.

        Unless it goes `by_days`, every day costs what the last one does.
        """
        merged: dict[object, tuple[Charge, Priced, int]] = {}
        for piece in self.pieces:
            state = piece.state if by_days else self.state
            for charge in charge_for(self, state):
                if charge.kind not in MONTHLY_KINDS and charge.unit != "month":
                    raise ValueError(f"{charge.kind} is paid by the month: add it to MONTHLY_KINDS")
                key = (
                    charge.kind,
                    charge.name,
                    charge.quantity,
                    charge.unit,
                    charge.price,
                    charge.vat,
                )
                days = piece.days
                if piece is self.pieces[-1]:
                    days += self._days_paid_after_the_end()
                if key in merged:
                    earlier, _, so_far = merged[key]
                    charge = charge._replace(events=earlier.events + charge.events)
                    days += so_far
                merged[key] = charge, state, days
        for charge, state, days in merged.values():
            if self._ends_within_the_month():
                charge = charge._replace(
                    interpretations=(*charge.interpretations, "last_month_prorated")
                )
            self.write_for_days(charge, state, days)

    def _ends_within_the_month(self) -> bool:
        """With no contract after it in that month, whose customer would pay for the rest."""
        end = self.pieces[-1].end
        return end < self.month.end and not self.point.timeline.contracted(end, self.month.end)

    def _days_paid_after_the_end(self) -> int:
        if self.book.interpretations.last_month_prorated or not self._ends_within_the_month():
            return 0
        return (self.month.end - self.pieces[-1].end).days

    @staticmethod
    def goes_by_the_day(state: Priced) -> bool:
        """Whether even a whole month is paid by its days."""
        rule = _part_month(state) if state.site.metering == "C" else None
        return bool(rule and rule.yearly_read_by_day)

    def write_for_days(self, charge: Charge, state: Priced, days: int) -> None:
        if days == self.month.days and not self.goes_by_the_day(state):
            self.write(charge, state)
            return
        rule = _part_month(state)
        share = (days, self.month.days)
        if not rule:
            why = say("share.days", days=days, of=self.month.days)
        elif rule.days_a_year:
            share = (days * 12, rule.days_a_year)
            why = say("share.year", days=days, of=rule.days_a_year, clause=rule.clause)
        else:
            why = say("share.month", days=days, of=self.month.days, clause=rule.clause)
        interpretations = charge.interpretations + (
            (rule.interpretation,) if rule and rule.interpretation else ()
        )
        self.write(
            charge._replace(why=(*charge.why, why), interpretations=interpretations), state, share
        )


def _part_month(state: Priced) -> PartMonth | None:
    rules = state.book.part_month
    return rules.nn if state.voltage == "NN" else rules.above_nn


_NO_PRICES = Level()
