"""What a point's months owe as now known: their statements, and what settled yearly tests add."""

from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Kind, Statement
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase
from ..billing.billable import Repricing
from ..billing.statements import statements
from ..corrections.amounts_due import Tested, due_after_tests


class DueLine(NamedTuple):
    customer: str
    kind: Kind
    name: str | None
    amount: Decimal


class DueMonth(NamedTuple):
    """What one month owes. VAT is in neither list of lines."""

    statements: list[Statement]
    lines: list[DueLine]
    of_tests: list[DueLine]

    @property
    def missing(self) -> list[Phrase]:
        return [phrase for statement in self.statements for phrase in statement.obstacles]

    @property
    def customers(self) -> list[str]:
        return list(dict.fromkeys(statement.customer for statement in self.statements))


class AmountsDue:
    """What one point owes. Its tests of `years` are run once, when they are first needed."""

    def __init__(self, point: DeliveryPoint, years: list[int]) -> None:
        self.point, self.years = point, years
        self._tested: dict[int, Tested] = {}

    def at(self, point: DeliveryPoint) -> "AmountsDue":
        """Return what the same point owes, with other facts or more of its readings."""
        return self if point is self.point else AmountsDue(point, self.years)

    def tested(self, year: int) -> Tested:
        if year not in self._tested:
            self._tested[year] = due_after_tests(self.point, year)
        return self._tested[year]

    def in_month(self, month: Month, repricing: Repricing | None = None) -> DueMonth:
        found = statements(self.point, month, repricing)
        lines = [
            DueLine(statement.customer, line.kind, line.name, line.amount)
            for statement in found
            for line in statement.lines
            if _is_net(line.kind, line.name)
        ]
        return DueMonth(found, lines, self._added_by_tests(month) if self.years else [])

    def _added_by_tests(self, month: Month) -> list[DueLine]:
        return [
            DueLine(contract.customer, item.kind, item.name, amount)
            for year in self.years
            if month.year <= year <= month.year + 1
            for contract, account in (self.tested(year).accounts or {}).items()
            for item, amount in account.amounts.items()
            if item.month == month and amount and _is_net(item.kind, item.name)
        ]


def _is_net(kind: Kind, name: str | None) -> bool:
    return name != "VAT" or kind != "levy"
