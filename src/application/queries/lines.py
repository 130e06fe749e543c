"""What is due as now known, line by line, in rows that make one flat table."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey
from ...domain.values.calendar import Month
from ...domain.values.quantities import exact
from ...projections.billing.statements import ours, statements
from ...projections.corrections.amounts_due import is_tested, to_bill_after_tests
from ...projections.history import History
from ..store.each_point import each_point
from ..store.reader import Reader


class LineDue(NamedTuple):
    """A statement's line, or with `tested_year` the amount that a failed yearly test adds."""

    point: str
    customer: str
    supplier: str | None
    level: str
    rate: str | None
    month: str
    kind: str
    name: str | None
    amount: Decimal
    vat_percent: Decimal | None
    complete: bool = True
    tested_year: int | None = None
    quantity: Decimal | None = None
    unit: str | None = None
    price: Decimal | None = None
    share: int | None = None
    share_of: int | None = None
    rulebook: str | None = None
    clause: str | None = None


@exact
def lines_due(
    reader: Reader, part: tuple[list[str], list[Month]]
) -> tuple[list[LineDue], dict[str, str]]:
    """Return the rows of some points, and the points that failed."""
    (points, months), failed = part, dict[str, str]()

    def load(some: list[str]) -> Iterable[History]:
        return reader.histories(some, months[0], last=months[-1])

    def work(history: History) -> list[LineDue]:
        point = history.point
        found = list(_of_statements(point, months))
        if reader.operator.settled and is_tested(point):  # a test rests on all its year's readings
            found += _of_tests(reader.history(point.name).point, months)
        return found

    return [row for rows in each_point(points, load, work, failed) for row in rows], failed


def _whose(
    point: DeliveryPoint, contract: ContractKey, month: Month
) -> tuple[str, str, str | None, str, str | None, str]:
    """Return a row's fields up to `month`, as they are on the contract's last day in it."""
    days = point.timeline.contracted(month.start, month.end)
    state = [piece.state for piece in days if piece.state.contract == contract][-1]
    supplier = state.terms.supplier
    return point.name, contract.customer, supplier, state.voltage, state.rate_name, str(month)


def _of_statements(point: DeliveryPoint, months: list[Month]) -> Iterator[LineDue]:
    for statement in ours(point, (s for month in months for s in statements(point, month))):
        whose = _whose(point, statement.contract, statement.month)
        for line in statement.lines:
            share, share_of = line.share or (1, 1)
            yield LineDue(
                *whose,
                kind=line.kind,
                name=line.name,
                amount=line.amount,
                vat_percent=line.vat_percent,
                complete=statement.complete,
                quantity=line.quantity,
                unit=line.unit,
                price=line.price,
                share=share,
                share_of=share_of,
                rulebook=line.rulebook,
                clause=line.clause,
            )


def _of_tests(point: DeliveryPoint, months: list[Month]) -> Iterator[LineDue]:
    for year in point.operator.years_settled_for(months):
        for contract, account in (to_bill_after_tests(point, year).accounts or {}).items():
            for item, amount in account.amounts.items():
                if amount and item.month in months:
                    whose = _whose(point, contract, item.month)
                    yield LineDue(
                        *whose, item.kind, item.name, amount, item.vat_percent, tested_year=year
                    )
