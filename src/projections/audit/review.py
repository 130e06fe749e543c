"""One point's months, each compared with the file. The causes are looked for afterwards."""

from decimal import Decimal

from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, once, say
from ...domain.values.quantities import NO_MONEY
from ..history import History
from .comparison import Comparison
from .due import AmountsDue
from .findings import BilledMonths, BilledRow, Compared, Unchecked
from .naming import StoredNames


class Review:
    def __init__(
        self, history: History, due: AmountsDue, billed: BilledMonths, months: list[Month]
    ) -> None:
        self.history, self.names = history, StoredNames(history.point)
        self.due = due
        self.differing: list[Comparison] = []
        self.unchecked: list[Unchecked] = []
        self.warnings: list[Phrase] = []
        self.compared = self._compare(billed, months)
        self._warn(months)

    def _compare(self, billed: BilledMonths, months: list[Month]) -> Compared:
        point, amounts, all_billed, all_due = self.history.point.name, 0, NO_MONEY, NO_MONEY
        by_kind = any(rows[0].kind or rows[0].name for rows in billed.values() if rows)
        for month in months:
            rows, due = billed.get(month, []), self.due.in_month(month)
            if missing := due.missing:
                why = once(missing)
                self.unchecked.append(Unchecked(point, month, "incomplete", total_of(rows), why))
                continue
            compared = Comparison(month, rows, due, self.names, by_kind=by_kind)
            amounts += len(compared.billed | compared.due)
            all_billed += sum(compared.billed.values())
            all_due += sum(compared.due.values())
            if compared.differing():
                self.differing.append(compared)
            if compared.merges_customers:
                self.warnings.append(say("audit.customers-merged", point=point, month=month))
        return Compared(amounts, all_billed, all_due)

    def _warn(self, months: list[Month]) -> None:
        point = self.history.point.name
        for name in sorted(self.names.unknown_customers):
            self.warnings.append(say("audit.customer-unknown", point=point, customer=name))
        for year in self.due.years:
            if year <= months[-1].year and self.due.tested(year).accounts is None:
                self.warnings.append(say("audit.test-blocked", point=point, year=year))


def total_of(rows: list[BilledRow]) -> Decimal:
    return sum((row.amount for row in rows), NO_MONEY)
