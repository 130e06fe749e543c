"""What a closing or a settlement issues for one point.

There is one mechanism: what is due as now known, less all that was issued. Late readings,
retractions, back-dated changes, amended rulebooks and failed tests all go through it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from typing import Literal, get_args

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey, Correction, CorrectionLine, Kind, Statement, touching
from ...domain.lifecycle.leaver import leavers
from ...domain.values.calendar import Month
from ...domain.values.quantities import NO_MONEY
from ..billing.statements import ours, statements
from ..history import History
from .amounts_due import Account, Item, due_date, is_tested, to_bill_after_tests
from .issued import amounts_issued

_KINDS = get_args(Kind)
Accounts = dict[ContractKey, Account]


def periods_to_examine(
    point: DeliveryPoint, month: Month | None, year: int | None, moved: Month | None
) -> tuple[set[Month], set[int]]:
    """The new month or year, and those closed or settled since the point's facts have `moved`."""
    months, years = {month} if month else set(), {year} if year else set()
    if moved:
        # A reading is shared among all the contracts that it spans.
        spanning = point.readings_over(moved.start, moved.end)
        since = min([moved, *(Month.of(reading.first) for reading in spanning)])
        months |= {closed for closed in point.operator.closed if closed >= since}
        years |= {settled for settled in point.operator.settled if settled >= since.year}
    return months, years


def first_month_tested(history: History, years: Collection[int]) -> Month | None:
    """An EV-charging point's first test takes in the year before."""
    return Month.in_year(min(years) - 1)[0] if years and _has_tests(history) else None


def _has_tests(history: History) -> bool:
    """A test that no longer applies may have left a correction, which must then be reversed."""
    return is_tested(history.point) or bool(history.corrections)


def documents_due(
    history: History,
    months: Collection[Month],
    years: Collection[int],
    reason: Literal["seasonal-test", "revision"],
) -> list[Statement | Correction]:
    """The statements of `months` not yet issued, and one correction for each contract whose
    `months` or tested `years` now come out otherwise. None of them has a number yet."""
    due: Accounts = defaultdict(Account)
    issued: Accounts = defaultdict(Account)
    documents: list[Statement | Correction] = []
    for month in sorted(months):
        fresh = _less_the_issued(history, month, due, issued)
        documents += [statement for statement in fresh if statement.complete]
    if years and _has_tests(history):
        for year in sorted(years):
            _examine_year(history, year, due, issued)
    for contract in sorted({*due, *issued}, key=lambda key: key.start):
        if lines := tuple(_differences(due[contract], issued[contract])):
            documents.append(_correction(history, contract, lines, reason, years, due[contract]))
    return documents


def due_with_a_leaver(history: History, month: Month, today: date) -> list[Statement | Correction]:
    """Return all that is due at a point, but the month's statements of contracts that run on."""
    operator, ended = history.point.operator, leavers(history.point, month, today)
    documents = documents_due(history, {month, *operator.closed}, operator.settled, "revision")
    return [
        each
        for each in documents
        if not isinstance(each, Statement) or each.month != month or each.contract in ended
    ]


def _less_the_issued(
    history: History, month: Month, due: Accounts, issued: Accounts
) -> list[Statement]:
    """Return the month's statements that were never issued. The others go into the accounts."""
    point = history.point
    fresh = {each.contract: each for each in ours(point, statements(point, month))}
    for old in history.statements:
        if old.month != month:
            continue
        new = fresh.pop(old.contract, None)
        if new and not new.complete:
            continue  # what is due is unknown for now; the agenda asks for what is missing
        if new:
            due[old.contract].add_statement(new)
        corrections = history.corrections_of(old.contract)
        issued[old.contract].amounts |= amounts_issued([old, *corrections], month)
    return list(fresh.values())


def _examine_year(history: History, year: int, due: Accounts, issued: Accounts) -> None:
    accounts, _, why = to_bill_after_tests(history.point, year)
    if accounts is None:
        return
    corrected = ((c.contract, x) for c in history.corrections for x in c.lines)
    for contract, month in {(key, x.month) for key, x in corrected if x.tested_year == year}:
        issued[contract].amounts |= amounts_issued(history.corrections_of(contract), month, year)
    for contract, account in accounts.items():
        due[contract].merge(account)
    for contract in {*accounts, *issued}:
        due[contract].why[year] = why.get(contract, [])


def in_order(items: Iterable[Item]) -> list[Item]:
    def place(it: Item) -> tuple[object, ...]:
        rate = -1 if it.vat_percent is None else it.vat_percent
        return it.month, it.tested_year or 0, _KINDS.index(it.kind), it.name or "", rate

    return sorted(items, key=place)


def _differences(due: Account, issued: Account) -> Iterator[CorrectionLine]:
    for item in in_order({*due.amounts, *issued.amounts}):
        now, before = due.amounts.get(item, NO_MONEY), issued.amounts.get(item, NO_MONEY)
        if now != before:
            yield CorrectionLine(
                **item._asdict(),
                due=now,
                issued=before,
                amount=now - before,
                workings=tuple(due.workings.get(item, ())),
            )


def _correction(
    history: History,
    contract: ContractKey,
    lines: tuple[CorrectionLine, ...],
    reason: Literal["seasonal-test", "revision"],
    years: Collection[int],
    due: Account,
) -> Correction:
    months, tested = {line.month for line in lines}, {x.tested_year for x in lines if x.tested_year}
    earlier = [s for s in history.statements if s.month in months] + touching(
        history.corrections, months
    )
    return Correction(
        point=history.point.name,
        customer=contract.customer,
        contract_start=contract.start,
        reason=reason,
        due=due_date(max(years)) if reason == "seasonal-test" else None,
        corrects=tuple(sorted(d.number for d in earlier if d.number and d.contract == contract)),
        total=sum((line.amount for line in lines), NO_MONEY),
        lines=lines,
        why=tuple(phrase for year in sorted(tested) for phrase in due.why.get(year, ())),
    )
