"""The checklist of a closing: what would go out, and what a clerk should look at first."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Literal, NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Correction, Statement
from ...domain.metering.reading import ReadingRecorded
from ...domain.operator import Operator
from ...domain.timeline.state import has_contract
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields
from ...domain.values.phrases import Phrase, say
from ..billing.statements import as_billed, contracts_in, contracts_to_bill, ours
from ..billing.totals import Summary, vat_in
from ..billing.usage import usage_of
from ..corrections.issuing import periods_to_examine
from ..network.losses import OddLosses
from ..subjects.uncontracted import drawn_under_no_contract
from .usual_use import unusual_use

UNCONTRACTED_MONTHS = 12  # older energy stays on the agenda, and does not crowd every checklist

MONTHS_LOOKED_BACK = 13  # a month's use is compared with the same month's a year before
Code = Literal[
    "incomplete",
    "held-back",
    "uncorrectable",
    "estimated",
    "gaps-accepted",
    "high",
    "low",
    "zero",
    "above-mrk",
    "no-contract",
]


@named_fields
class Finding(NamedTuple):
    """One thing to look at."""

    point: str
    customer: str | None
    month: Month
    code: Code
    why: tuple[Phrase, ...]
    kwh: Decimal | None = None
    usual_kwh: Decimal | None = None


@named_fields
class Outgoing(NamedTuple):
    """A statement or a correction that the closing would issue."""

    point: str
    customer: str
    months: tuple[Month, ...]
    net: Decimal
    vat: Decimal
    total: Decimal


@named_fields
class Checklist(NamedTuple):
    """What closing a month would issue, and what deserves a look before it does."""

    month: Month
    summary: Summary
    issued_before: int
    """How many of the month's statements earlier closings have issued."""
    not_closed: tuple[Month, ...]
    """Earlier months that this closing would pass over."""
    missing: tuple[Finding, ...]
    estimated: tuple[Finding, ...]
    unusual: tuple[Finding, ...]
    uncontracted: tuple[Finding, ...]
    statements: tuple[Outgoing, ...]
    corrections: tuple[Outgoing, ...]
    failed: Mapping[str, str]
    """The points that could not be computed, each with the cause."""
    partly_closed: bool = False
    """Whether a closing of the month in parts has begun, and not ended."""
    losses: OddLosses | None = None
    """The month's losses, if it is complete and they are negative or far from the usual."""


@named_fields
class Excerpt(NamedTuple):
    """A checklist whose lists may hold only the rows that a screen or a page has room for."""

    checklist: Checklist
    lengths: Mapping[str, int]
    """How long each list is when it is whole, by the name of its field."""


class LateFact(NamedTuple):
    """Something that bears on the months from `since`, and was entered after a closing."""

    since: Month
    closed: Month
    """The latest month that had been closed by then."""
    read_until: Month | None
    """If it is a reading, its last month."""


def outgoing(document: Statement | Correction) -> Outgoing:
    if isinstance(document, Statement):
        months = [document.month]
    else:
        months = sorted({line.month for line in document.lines})
    total, vat = document.total, vat_in(document)
    return Outgoing(document.point, document.customer, tuple(months), total - vat, vat, total)


def size_of_document(document: Outgoing) -> Decimal:
    return document.total.copy_abs()


def size_of_finding(finding: Finding) -> tuple[bool, Decimal]:
    """The largest differences are shown first, so that a list that is cut keeps them."""
    difference = (finding.kwh or Decimal(0)) - (finding.usual_kwh or 0)
    return finding.code == "above-mrk", abs(difference)


def next_to_close(operator: Operator, months: list[Month]) -> Month:
    """The one that follows the last of them that is closed, or else the last."""
    closed = [month for month in months if month in operator.closed]
    return next((month for month in months if not closed or month > closed[-1]), months[-1])


def passed_over(operator: Operator, month: Month) -> tuple[Month, ...]:
    earlier = min(operator.closed).through(month.plus(-1)) if operator.closed else []
    return tuple(each for each in earlier if each not in operator.closed)


def closed_months_in_doubt(
    point: DeliveryPoint, issued: list[Month], late: Iterable[LateFact]
) -> set[Month]:
    """Those that may be incomplete. `issued` has the month of each statement that was issued."""
    months = {
        m for m in point.operator.closed if len(contracts_to_bill(point, m)) > issued.count(m)
    }
    for since, closed, read_until in late:
        for month in periods_to_examine(point, None, None, since)[0]:
            ends_later = read_until and month < read_until
            if month <= closed and not (ends_later and _awaits_a_yearly_reading(point, month)):
                months.add(month)
    return months


def _awaits_a_yearly_reading(point: DeliveryPoint, month: Month) -> bool:
    """Such a reading is late for most months that it spans, and none of those bills it."""
    first, after = point.timeline.on(month.start), point.timeline.on(month.end)
    if not has_contract(first) or not after or first.special_regime or first.site.read_monthly:
        return False
    return (first.contract, first.site) == (after.contract, after.site)


def review(
    point: DeliveryPoint,
    month: Month,
    billed: Collection[Month],
    in_doubt: Collection[Month],
    due: list[Statement],
) -> list[Finding]:
    """Return what deserves a look at a point, of which the closing would issue those `due`.

    The readings of the months that are `billed` are looked at. Of those `in_doubt`, we ask only
    whether they are complete.
    """
    found: list[Finding] = []
    for each in sorted({*billed, *in_doubt}):
        known = [statement for statement in due if statement.month == each]
        for statement in ours(point, as_billed(point, [each], known)):
            if not statement.complete:
                found.append(_lacking(statement, point))
            if each in billed:
                found.extend((*_estimates(point, statement), *_unusual(point, statement)))
    since = min(*billed, month.plus(1 - UNCONTRACTED_MONTHS))
    for first, last, kwh in drawn_under_no_contract(point, max(billed).end):
        if last >= since.start:
            why = say("agenda.no-contract", first=first, last=last, kwh=kwh)
            found.append(Finding(point.name, None, Month.of(last), "no-contract", (why,), kwh))
    return found


def _lacking(statement: Statement, point: DeliveryPoint) -> Finding:
    """Return an incomplete statement, with what follows from that."""
    if (statement.contract, statement.month) in point.issued:
        return _about(statement, "uncorrectable", *statement.obstacles)
    code: Code = "held-back" if statement.month in point.operator.closed else "incomplete"
    return _about(statement, code, *statement.obstacles)


def _about(statement: Statement, code: Code, *why: Phrase) -> Finding:
    return Finding(statement.point, statement.customer, statement.month, code, why)


def _estimates(point: DeliveryPoint, statement: Statement) -> Iterator[Finding]:
    month, contract = statement.month, statement.contract
    usage = usage_of(point, month, contract, contracts_in(point, month)[contract])
    if said := [why for reading in usage.overlapping if (why := _estimate_in(reading))]:
        yield _about(statement, "estimated", *said)
    if accepted := [note for note in statement.notes if note.key == "gaps-accepted"]:
        yield _about(statement, "gaps-accepted", *accepted)


def _estimate_in(reading: ReadingRecorded) -> Phrase | None:
    period = {"first": reading.first, "last": reading.last}
    if reading.profile and (count := reading.profile.estimated_intervals):
        return say("checklist.estimated-intervals", count=count, **period)
    if reading.estimated and reading.meter:
        return say("checklist.estimated-meter", name=reading.meter, kwh=reading.energy, **period)
    if reading.estimated:
        return say("checklist.estimated-reading", kwh=reading.energy, **period)
    return None


def _unusual(point: DeliveryPoint, statement: Statement) -> Iterator[Finding]:
    if far := unusual_use(point, statement.month, statement.customer):
        code: Code = "high" if far.kwh > far.usual_kwh else "low" if far.kwh else "zero"
        if far.year_before:
            why = say("checklist.unlike-last-year", kwh=far.kwh, usual=far.usual_kwh)
        else:
            why = say("checklist.unlike-recent-months", kwh=far.kwh, usual=far.usual_kwh)
        yield _about(statement, code, why)._replace(kwh=far.kwh, usual_kwh=far.usual_kwh)
    if any(note.key == "reading-above-mrk" for note in statement.notes):
        keys = "reading-above-mrk", "reading-confirmed"
        yield _about(statement, "above-mrk", *(n for n in statement.notes if n.key in keys))
