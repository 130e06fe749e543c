"""What is due as now known, and what has been issued, by contract, month and kind of line."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import NAMED_KINDS, ContractKey, CorrectionLine, Kind, Line, Statement
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields
from ...domain.values.phrases import Phrase, citation, say
from ...domain.values.quantities import NO_MONEY
from ..billing.statements import contracts_to_bill, statements
from ..subjects.registry import YEARLY_TESTS
from .yearly_test import Verdict, months_of


class Item(NamedTuple):
    """What is corrected by itself. If only a rate of VAT was wrong, the base moves between two."""

    month: Month
    kind: Kind
    name: str | None
    tested_year: int | None
    vat_percent: Decimal | None

    @classmethod
    def of(cls, line: Line | CorrectionLine, month: Month, year: int | None) -> "Item":
        name = line.name if line.kind in NAMED_KINDS else None
        return cls(month, line.kind, name, year, line.vat_percent)


@dataclass
class Account:
    """One contract's amounts, and the lines that they come from."""

    amounts: dict[Item, Decimal] = field(default_factory=dict)
    workings: dict[Item, list[Line]] = field(default_factory=dict)
    why: dict[int, list[Phrase]] = field(default_factory=dict)

    def add(self, item: Item, amount: Decimal) -> None:
        self.amounts[item] = self.amounts.get(item, NO_MONEY) + amount

    def merge(self, other: "Account") -> None:
        for item, amount in other.amounts.items():
            self.add(item, amount)
        self.workings |= other.workings

    def add_statement(self, statement: Statement, year: int | None = None, sign: int = 1) -> None:
        """`year` is that of the test that the statement was priced for, if any."""
        for line in statement.lines:
            item = Item.of(line, statement.month, year)
            self.add(item, sign * line.amount)
            if sign > 0:
                self.workings.setdefault(item, []).append(line)

    @property
    def total(self) -> Decimal:
        return sum(self.amounts.values(), NO_MONEY)


@named_fields
class YearResult(NamedTuple):
    """A point's yearly test. `difference` is what failing costs, whether it is issued or not."""

    point: str
    year: int
    test: str
    passed: bool | None
    difference: Decimal
    why: tuple[Phrase, ...]
    missing: tuple[Phrase, ...]


class Tested(NamedTuple):
    accounts: dict[ContractKey, Account] | None
    """What the tests add to the year's statements. None while any of them is blocked."""
    results: list[YearResult]
    why: dict[ContractKey, list[Phrase]]
    """For each contract, the reasons of its own tests."""


def is_tested(point: DeliveryPoint) -> bool:
    """Whether any year of this point can have a test."""
    return any(test.concerns(point) for test in YEARLY_TESTS)


def verdicts(point: DeliveryPoint, year: int) -> list[Verdict]:
    return [verdict for test in YEARLY_TESTS for verdict in test.verdicts(point, year)]


def due_after_tests(point: DeliveryPoint, year: int) -> Tested:
    accounts: dict[ContractKey, Account] = {}
    results = []
    why_of: dict[ContractKey, list[Phrase]] = {}
    for verdict in verdicts(point, year):
        verdict.missing += _held_months(point, verdict)
        differences = _differences(point, verdict) if verdict.passed is False else {}
        why = [
            say("test.under", clause=citation(verdict.book.number, verdict.clause)),
            *verdict.why,
        ]
        refund = verdict.always_refunds or verdict.book.interpretations.refund_after_failed_test
        for contract, difference in differences.items():
            if difference.total > 0 or refund:
                accounts.setdefault(contract, Account()).merge(difference)
            elif difference.total:
                why.append(
                    say("test.not-issued", customer=contract.customer, total=difference.total)
                )
        total = sum((difference.total for difference in differences.values()), NO_MONEY)
        passed, missing = None if verdict.missing else verdict.passed, tuple(verdict.missing)
        for contract in verdict.contracts:
            why_of.setdefault(contract, []).extend(why)
        results.append(
            YearResult(point.name, year, verdict.test, passed, total, tuple(why), missing)
        )
    return Tested(None if any(result.missing for result in results) else accounts, results, why_of)


def to_bill_after_tests(point: DeliveryPoint, year: int) -> Tested:
    """Return what the tests add to our own bills, which a boundary point's are not."""
    tested = due_after_tests(point, year)
    for contract, account in (tested.accounts or {}).items():
        account.amounts = {
            item: amount
            for item, amount in account.amounts.items()
            if contract in contracts_to_bill(point, item.month)
        }
    return tested


def _held_months(point: DeliveryPoint, verdict: Verdict) -> list[Phrase]:
    """A test counts on no reading that is in doubt."""
    tested = (each for month in months_of(verdict.days) for each in statements(point, month))
    held = (each for each in tested if each.doubts and each.contract in verdict.contracts)
    return [say("missing.held-month", month=each.month) for each in held]


def _differences(point: DeliveryPoint, verdict: Verdict) -> dict[ContractKey, Account]:
    accounts: dict[ContractKey, Account] = {}
    for month, repricing in verdict.repriced.items():
        for billed, again in zip(
            statements(point, month), statements(point, month, repricing), strict=True
        ):
            if billed.contract not in verdict.contracts:
                continue
            # Days outside every rulebook were never billed, so they leave nothing to correct.
            lacking = [m for m in billed.missing + again.missing if m.key != "missing.rulebook"]
            verdict.missing += [m for m in lacking if m not in verdict.missing]
            account = accounts.setdefault(billed.contract, Account())
            account.add_statement(again, verdict.year)
            account.add_statement(billed, verdict.year, -1)
    return {} if verdict.missing else accounts


def due_date(year: int) -> date:
    """The last day of February."""
    return Month.in_year(year + 1)[1].last_day
