"""Which amounts moved between two positions of the log, and which events moved them."""

from collections.abc import Iterator
from decimal import Decimal

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey, Kind, Number, Record
from ...domain.lifecycle.closing import YearSettled
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase
from ...domain.values.quantities import NO_MONEY
from ..billing.statements import statements
from ..history import History, Replay
from ..views import active_months
from .amounts_due import Account, Item, due_after_tests

_Owed = tuple[ContractKey, Item]


class Movement(Record):
    point: str
    customer: str
    month: Month
    kind: Kind
    name: str | None
    tested_year: int | None
    vat_percent: Number | None
    before: Number
    after: Number
    events: tuple[int, ...]


def _amounts(then: DeliveryPoint, months: list[Month]) -> dict[_Owed, Decimal]:
    """Return what is due for these months at a point, issued or not."""
    accounts: dict[ContractKey, Account] = {}
    for month in months:
        for statement in statements(then, month):
            accounts.setdefault(statement.contract, Account()).add_statement(statement)
    for year in then.operator.years_settled_for(months):
        for contract, account in (due_after_tests(then, year).accounts or {}).items():
            accounts.setdefault(contract, Account()).merge(account)
    return {
        (contract, item): amount
        for contract, account in accounts.items()
        for item, amount in account.amounts.items()
        if amount and item.month in months
    }


def months_on_record(history: History, since: int) -> list[Month]:
    """Return the months that anything is known of now, or was at that position."""
    return sorted({*active_months(history), *active_months(history.as_at(since))})


def newly_lacking(history: History, position: int, months: list[Month]) -> dict[Month, Phrase]:
    """The months that the event at that position leaves without something, such as a price."""
    before, after = history.as_at(position - 1).point, history.as_at(position).point
    found: dict[Month, Phrase] = {}
    for month in months:
        known = [lack.key for each in statements(before, month) for lack in each.obstacles]
        lacks = (lack for each in statements(after, month) for lack in each.obstacles)
        if new := next((lack for lack in lacks if lack.key not in known), None):
            found[month] = new
    return found


def movements(history: History, since: int, until: int, months: list[Month]) -> Iterator[Movement]:
    """Each event between the two is applied in turn, so what is named did move the amount."""
    steps = sorted(
        event.position
        for event in (*history.events, *history.point.operator.stream)
        if since < event.position <= until
        if event.first_day_moved() or isinstance(event, YearSettled)
    )
    if not steps:
        return
    replay = Replay(history)
    first = last = _amounts(replay.to(since).point, months)
    movers: dict[_Owed, list[int]] = {}
    for position in steps:
        now = _amounts(replay.to(position).point, months)
        for key, _ in last.items() ^ now.items():
            if position not in movers.setdefault(key, []):
                movers[key].append(position)
        last = now
    for key in sorted(movers, key=lambda key: (key[1].month, key[0].start, repr(key[1]))):
        before, after = first.get(key, NO_MONEY), last.get(key, NO_MONEY)
        if before != after:
            yield Movement(
                point=history.point.name,
                customer=key[0].customer,
                **key[1]._asdict(),
                before=before,
                after=after,
                events=tuple(movers[key]),
            )
