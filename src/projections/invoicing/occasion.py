"""An occasion is one run of invoices, or the agenda's look ahead at one. It decides their dates."""

from datetime import date
from typing import NamedTuple

from ...domain.documents import Statement
from ...domain.lifecycle.invoicing import DAYS_TO_ISSUE, InvoicePart
from ...domain.lifecycle.leaver import leavers
from ...domain.operator import Operator
from ...domain.values.calendar import DAY, Month
from ...domain.values.names import canonical
from ..history import History


class Timing(NamedTuple):
    earliest: date
    """The first day that its invoice may bear."""
    term: date | None = None
    """Its last day under the operator's own operating rules."""


class Occasion(NamedTuple):
    months: set[Month]
    """Those that are invoiced at all points."""
    basis: int
    day: date
    leavers_month: Month | None = None
    """It is set if the run is for one point's leaver."""

    @classmethod
    def of(
        cls, operator: Operator, months: set[Month], basis: int, day: date, only: str | None
    ) -> "Occasion":
        """`months` are asked for, at all points or `only` for one point's leaver."""
        if only:
            return cls(operator.invoiced, basis, day, leavers_month=max(months))
        return cls(months | operator.invoiced, basis, day)

    @property
    def latest(self) -> Month | None:
        return max(filter(None, (*self.months, self.leavers_month)), default=None)

    def takes(self, statement: Statement, history: History) -> bool:
        return statement.month in self.months or self._is_final(statement, history)

    def _is_final(self, statement: Statement, history: History) -> bool:
        """Tell whether it is a leaver's, and goes out ahead of the others of its month."""
        month, operator = statement.month, history.point.operator
        if month == self.leavers_month:
            return statement.contract in leavers(history.point, month, self.day)
        closing = operator.leavers.get(history.issuing[statement.number].basis)
        return bool(closing and closing.month == month and month not in operator.closed)

    def dated(
        self, part: InvoicePart, statement: Statement, last_day: date, history: History
    ) -> tuple[InvoicePart, Timing]:
        """Return a statement's part with its day of supply. `last_day` is its last billed."""
        month, settings = statement.month, history.point.operator.settings_of(part.operator)
        earliest = last_day if self._is_final(statement, history) else month.last_day
        # A landlord supplies on the day of its invoice (222/2004 § 19(3)(c)).
        supplied = self.day if settings.day_of_supply == "invoice" else earliest
        dates: dict[str, date] = {} if supplied == month.last_day else {"supplied": supplied}
        if cancelled := history.last_cancelled(statement.number, month):
            dates["deadline"] = max(supplied, cancelled.received) + DAY * DAYS_TO_ISSUE
        to_a_supplier = canonical(part.buyer) != canonical(statement.customer)
        term = None if cancelled else settings.term(month, to_a_supplier=to_a_supplier)
        return part.model_copy(update=dates), Timing(earliest, term)
