"""What a mended connection or start does to the months that were issued."""

from collections.abc import Iterator

from ...domain.documents import Correction, Statement
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import NO_MONEY
from ..billing.statements import statements
from ..corrections.issuing import documents_due
from ..history import History


def effects(history: History) -> list[Phrase]:
    """Worked out as the next closing will, so they include whatever else is waiting for it."""
    point, operator = history.point.name, history.point.operator
    due = documents_due(history, operator.closed, operator.settled, "revision")
    found = [_correction(each) for each in due if isinstance(each, Correction)]
    found += _statements([each for each in due if isinstance(each, Statement)])
    issued = sorted({statement.month for statement in history.statements})
    lacking = [s for month in issued for s in statements(history.point, month) if not s.complete]
    if lacking:
        period = {"first": lacking[0].month, "last": lacking[-1].month}
        found += say("mend.blocks", point=point, **period), lacking[0].obstacles[0]
    return found or [say("mend.changes-nothing", point=point)]


def _correction(it: Correction) -> Phrase:
    period = {"first": it.lines[0].month, "last": it.lines[-1].month}
    total = f"{it.total:+f}"
    return say("mend.corrects", point=it.point, customer=it.customer, **period, total=total)


def _statements(due: list[Statement]) -> Iterator[Phrase]:
    for contract in dict.fromkeys(statement.contract for statement in due):
        its = [statement for statement in due if statement.contract == contract]
        total = f"{sum((statement.total for statement in its), NO_MONEY):+f}"
        who = {"point": its[0].point, "customer": contract.customer}
        yield say("mend.issues", **who, first=its[0].month, last=its[-1].month, total=total)
