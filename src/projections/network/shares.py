"""What is due at a point, divided by all that a return may ask: level, rate, supplier and use."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import NAMED_KINDS, Kind, Line, Statement, is_vat
from ...domain.timeline.state import Contracted
from ...domain.values.calendar import Month, days_in
from ...domain.values.quantities import NO_MONEY, ZERO
from ..billing.statements import contracts_in, ours, statements
from ..billing.usage import usage_of
from ..corrections.amounts_due import Account, Item, to_bill_after_tests
from ..invoicing.division import BilledDays, divide


class Category(NamedTuple):
    level: str
    rate: str | None
    supplier: str | None
    use: str


class Owed(NamedTuple):
    """A piece of a line. One with no quantity is what a failed yearly test adds."""

    kind: Kind
    name: str | None
    amount: Decimal
    quantity: Decimal | None = None
    unit: str | None = None
    price: Decimal | None = None
    share: tuple[int, int] | None = None

    @property
    def item(self) -> tuple[Kind, str | None]:
        return self.kind, self.name if self.kind in NAMED_KINDS else None


@dataclass(slots=True)
class Share:
    """The part of one statement that falls into one category."""

    point: str
    customer: str
    month: Month
    category: Category
    complete: bool
    max_kw: Decimal | None
    kwh: Decimal = ZERO
    kwh_delivered: Decimal = ZERO
    owed: list[Owed] = field(default_factory=list)


def category_of(state: Contracted) -> Category:
    by_its_rate = "household" if state.rate and state.rate.household else "business"
    use = state.site.use or by_its_rate
    return Category(state.voltage, state.rate_name, state.terms.supplier, use)


def shares_at(point: DeliveryPoint, months: Sequence[Month], years: Sequence[int]) -> list[Share]:
    """Return the shares of these months, with what the tests of these settled years add."""
    tests = [to_bill_after_tests(point, year).accounts or {} for year in years]
    found: list[Share] = []
    for month in months:
        for statement in ours(point, statements(point, month)):
            accounts = [each[statement.contract] for each in tests if statement.contract in each]
            found += _Divider(point, statement).shares(accounts)
    return found


class _Divider:
    """It divides one statement, in the way in which invoices divide it between payers."""

    def __init__(self, point: DeliveryPoint, statement: Statement) -> None:
        self._point, self._statement = point, statement
        own = contracts_in(point, statement.month)[statement.contract]
        self._portions = usage_of(point, statement.month, statement.contract, own).portions
        self._pieces = [*(portion.piece for portion in self._portions), *own]
        self._categories = [category_of(piece.state) for piece in self._pieces]

    def shares(self, tests: Sequence[Account]) -> Iterator[Share]:
        it = self._statement
        shares = {
            category: Share(it.point, it.customer, it.month, category, it.complete, it.max_kw)
            for category in self._categories
        }
        for (reading, piece, of), category in zip(self._portions, self._categories, strict=False):
            # A traction group's energy is its members', and they are billed for it.
            if piece.state.site.traction_group != it.point:
                shares[category].kwh += reading.energy * piece.days / of
                shares[category].kwh_delivered += (
                    (reading.kwh_delivered or 0) * piece.days / Decimal(of)
                )
        billed = self._divided([line for line in it.lines if not is_vat(line)])
        for category, lines in billed.items():
            shares[category].owed += (
                Owed(x.kind, x.name, x.amount, x.quantity, x.unit, x.price, x.share) for x in lines
            )
        for account in tests:
            for item, amount in account.amounts.items():
                if item.month == it.month and (item.kind, item.name) != ("levy", "VAT"):
                    added = self._added(item, amount, account.workings.get(item, []), billed)
                    for category, piece_of_it in added.items():
                        shares[category].owed.append(Owed(item.kind, item.name, piece_of_it))
        return iter(shares.values())

    def _divided(self, lines: list[Line]) -> dict[Category, list[Line]]:
        if not lines or len(set(self._categories)) == 1:
            return {self._categories[-1]: lines}
        owners = {
            day: category
            for piece, category in zip(self._pieces, self._categories, strict=True)
            for day in days_in(piece.start, piece.end)
        }
        billed = BilledDays(self._point, self._statement.month, self._statement.contract)
        return {owner: list(own.values()) for owner, own in divide(lines, billed, owners).items()}

    def _added(
        self,
        item: Item,
        amount: Decimal,
        repriced: list[Line],
        billed: Mapping[Category, list[Line]],
    ) -> dict[Category, Decimal]:
        """Each category owes its piece of the month as the test prices it, less what it bore."""
        again, added = self._divided(repriced), dict.fromkeys(self._categories, NO_MONEY)
        for category in added:
            before = billed.get(category, ())
            own = (x for x in before if Item.of(x, item.month, item.tested_year) == item)
            added[category] += sum(x.amount for x in again.get(category, ()))
            added[category] -= sum(x.amount for x in own)
        added[self._categories[-1]] += amount - sum(added.values())
        return {category: its for category, its in added.items() if its}
