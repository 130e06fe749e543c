"""Checking each point: above all its documents, from the log as it stood when each was issued."""

from collections import Counter
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

from ...domain.documents import Correction, Number, Statement
from ...domain.lifecycle.closing import DocumentIssued, LeaverClosed, Run, RunBegun, YearSettled
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoicePart, InvoicingDone
from ...domain.operator import Operator
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields
from ...domain.values.phrases import localise
from ...domain.values.quantities import NO_MONEY, exact
from ...locales import language, speaking, tell
from ...projections.corrections.causes import has_possible_causes
from ...projections.corrections.issuing import documents_due, due_with_a_leaver
from ...projections.corrections.revision import REVISION
from ...projections.history import History, Replay
from ..invoicing.registrations import Registrations
from ..store.each_point import each_point
from ..store.reader import Reader
from .duties import Beginning, Duties, Duty
from .invoices import differing_parts, wrongly_cancelled
from .requests import Fault, Misjudged, at_a_point, note_verdicts
from .revisions import Revisions

Document = Statement | Correction


@named_fields
class NotReproduced(NamedTuple):
    """A document that an older revision of the calculation issued, and today's would not."""

    number: int
    point: str
    customer: str
    month: Month | None
    """Of a statement. A correction may span several."""
    revision: int
    issued: Number
    now: Number | None
    """None for a statement that would not be issued at all."""

    def __str__(self) -> str:
        if self.now is None:
            now = tell("verify.gives-no-statement")
        elif self.now == self.issued:
            now = tell("verify.gives-other-lines", total=_euros(self.now))
        else:
            now = _euros(self.now)
        return tell(
            "verify.older-document",
            number=self.number,
            point=self.point,
            total=_euros(self.issued),
            revision=self.revision,
            current=REVISION,
            now=now,
        )


def _euros(amount: Decimal) -> str:
    return f"{localise(f'{amount:f}', language())} €"


class PointsChecked(NamedTuple):
    faults: list[Fault]
    not_reproduced: list[NotReproduced]
    misjudged: list[Misjudged]
    points: int
    documents: int
    invoiced: int
    """How many parts of invoices, and cancellations of parts."""
    in_parts: Counter[int]
    """How many of the documents each run in parts has issued, by the position of its beginning."""
    failed: dict[str, str]


def fault_in_counts(operator: Operator, documents: int, in_parts: Counter[int]) -> str | None:
    """Only a run in parts that never ended has not said how many documents it issued."""
    said = {run.basis: run.documents for run in operator.runs if run.in_parts}
    for began, issued in said.items():
        if in_parts[began] != issued:
            return tell("fault.documents-uncounted", documents=in_parts[began], issued=issued)
    issued = sum(run.documents for run in operator.runs if not run.in_parts) + in_parts.total()
    if issued != documents:
        return tell("fault.documents-uncounted", documents=documents, issued=issued)
    return None


class _Issuers:
    """Finds the closing or the settlement that issued some documents of one point."""

    def __init__(self, operator: Operator) -> None:
        self._whole = {run.basis: run for run in operator.runs if not run.in_parts}
        self._begun = {run.position: run for run in operator.begun}
        self._ends = {run.basis: run.position for run in operator.runs if run.in_parts}
        self._adoptions = [e.position for e in operator.stream if e.first_day_moved()]

    def of(self, events: list[DocumentIssued], history: History) -> Run | RunBegun | None:
        basis, began = events[0].basis, events[0].run
        first, last = events[0].position, events[-1].position
        if began is None:
            run = self._whole.get(basis)
            return run if run and basis < first and last < run.position else None
        # A part rests on all that was known of its points when it was stored.
        others = {e.position for e in history.events} - {e.position for e in events}
        is_stale = any(basis < position < last for position in (*others, *self._adoptions))
        is_within = began <= basis < first and last < self._ends.get(began, last + 1)
        return self._begun.get(began) if is_within and not is_stale else None


@exact
def check_points(reader: Reader, part: tuple[list[str], Revisions]) -> PointsChecked:
    points, revisions = part
    runs, duties = _Issuers(reader.operator), Duties(reader.operator)
    found = PointsChecked([], [], [], len(points), 0, 0, Counter(), {})
    lang, registrations = language(), Registrations(reader)

    def check(history: History) -> tuple[int, int]:
        with speaking(lang):  # its faults are shown, and not stored
            note_verdicts(at_a_point(history), revisions, found.faults, found.misjudged)
            documents = _check_a_point(history, runs, duties, found)
            for differing in differing_parts(history, registrations):
                _note_a_part(found, *differing)
            for event in wrongly_cancelled(history):
                fault = tell("fault.invoice-part", number=event.invoice, point=event.point)
                found.faults.append((event.position, fault))
        return documents, len(history.invoiced) + len(history.cancelled)

    counts = list(each_point(points, reader.histories, check, found.failed))
    return found._replace(documents=sum(n for n, _ in counts), invoiced=sum(n for _, n in counts))


def _check_a_point(history: History, runs: _Issuers, duties: Duties, found: PointsChecked) -> int:
    """It notes what differs in `found`, and gives the number of the point's documents."""
    issued = [event for event in history.events if isinstance(event, DocumentIssued)]
    replay, answered = Replay(history), set[Beginning]()
    found.in_parts.update(event.run for event in issued if event.run)
    for (basis, began), group in groupby(issued, key=lambda event: (event.basis, event.run)):
        events = list(group)
        beginning = began or basis, bool(began)
        answered.add(beginning)
        if run := runs.of(events, history):
            _check_a_run(replay.to(basis), events, run, duties.of(beginning), found)
        else:
            found.faults.append(_fault(events[0], tell("fault.of-no-closing")))
    for duty, document in duties.neglected(history, answered):
        found.faults.append(_left_out(duty, document))
    return len(issued)


def _check_a_run(
    then: History,
    events: list[DocumentIssued],
    run: Run | RunBegun,
    duty: Duty | None,
    found: PointsChecked,
) -> None:
    """Compare what one run issued to a point with what was due there."""
    due = {_subject(each): each for each in _due_in(run, duty, then, events)}
    for event in events:
        again = due.pop(_subject(event.document), None)  # so that none is accounted for twice
        if not again or not _is_reproduced(event, again, run, then):
            _note(found, event, again, run.revision)
    if duty:
        found.faults.extend(_left_out(duty, document) for document in due.values())


def _due_in(
    run: Run | RunBegun, duty: Duty | None, then: History, events: list[DocumentIssued]
) -> list[Document]:
    if isinstance(run, LeaverClosed):
        is_its_point = then.point.name == run.only
        return due_with_a_leaver(then, run.month, run.received) if is_its_point else []
    months, years = duty.periods(then) if duty else (set(), set())
    # With --recheck a closing looks further than it must, and only its documents tell of that.
    documents = [event.document for event in events]
    lines = [line for d in documents if isinstance(d, Correction) for line in d.lines]
    months |= {d.month for d in documents if isinstance(d, Statement)}
    months |= {line.month for line in lines if not line.tested_year}
    years |= {line.tested_year for line in lines if line.tested_year}
    settles = isinstance(run, YearSettled) or (isinstance(run, RunBegun) and run.year)
    return documents_due(then, months, years, "seasonal-test" if settles else "revision")


def _is_reproduced(
    event: DocumentIssued, again: Document, run: Run | RunBegun, then: History
) -> bool:
    document = event.document
    if not document.issued == event.received == run.received:
        return False
    if run.revision < REVISION:  # it may lack fields that were added since
        return _essentials(again) == _essentials(document) or _predates_rates(document, again)
    if isinstance(document, Correction) and not has_possible_causes(document, then):
        return False
    return _but_for_wording(again) == _but_for_wording(document)


def _left_out(duty: Duty, document: Document) -> Fault:
    month = document.month if isinstance(document, Statement) else document.lines[0].month
    key = (
        "fault.statement-left-out"
        if isinstance(document, Statement)
        else "fault.correction-left-out"
    )
    return duty.end, tell(key, position=duty.end, point=document.point, month=month)


def _note_a_part(
    found: PointsChecked,
    event: DocumentInvoiced,
    again: InvoicePart | None,
    run: InvoicingDone | None,
) -> None:
    part = event.part
    if not run or run.revision >= REVISION:
        fault = tell("fault.invoice-part", number=event.invoice, point=event.point)
        found.faults.append((event.position, fault))
        return
    issued, now = (each and sum((x.amount for x in each.lines), NO_MONEY) for each in (part, again))
    found.not_reproduced.append(
        NotReproduced(
            number=int(event.invoice),
            point=event.point,
            customer=part.supply.customer,
            month=None,
            revision=run.revision,
            issued=issued or NO_MONEY,
            now=now or NO_MONEY,
        )
    )


def _note(
    found: PointsChecked, event: DocumentIssued, again: Document | None, revision: int
) -> None:
    document = event.document
    if revision >= REVISION:
        key = "fault.of-a-newer-revision" if revision > REVISION else "fault.comes-out-otherwise"
        found.faults.append(_fault(event, tell(key, revision=revision)))
        return
    month = document.month if isinstance(document, Statement) else None
    found.not_reproduced.append(
        NotReproduced(
            number=document.number or 0,
            point=document.point,
            customer=document.customer,
            month=month,
            revision=revision,
            issued=document.total,
            now=again.total if again else None if month else NO_MONEY,
        )
    )


def _fault(event: DocumentIssued, what: str) -> Fault:
    number, point = event.document.number, event.document.point
    return event.position, tell("fault.document", number=number, point=point, what=what)


def _predates_rates(document: Document, again: Document) -> bool:
    """The first release corrected a rate of VAT in one line, where we now move the base too."""
    if not isinstance(document, Correction) or not isinstance(again, Correction):
        return False
    if any(line.vat_percent is not None for line in document.lines):
        return False
    has_moved = len({line.vat_percent for line in again.lines}) > 1
    left: dict[object, Decimal] = {}
    for sign, line in (*((1, x) for x in document.lines), *((-1, x) for x in again.lines)):
        key = line.month, line.kind, line.name, line.tested_year
        left[key] = left.get(key, NO_MONEY) + sign * line.amount
    is_alike = (document.total, document.corrects) == (again.total, again.corrects)
    return has_moved and is_alike and not any(left.values())


def _subject(document: Document) -> object:
    return document.contract, document.month if isinstance(document, Statement) else None


def _essentials(document: Document) -> object:
    """What every release has said of a document: its amounts, clauses, dates and events."""
    of_a_line = ("kind", "name", "quantity", "price", "share", "amount", "clause", "rulebook")
    priced = dict.fromkeys((*of_a_line, "events"), True)
    corrected = dict.fromkeys(("month", "tested_year", "due", "issued"), True)
    line: dict[str, Any] = {**priced, **corrected, "workings": {"__all__": priced}}
    whole = ("point", "customer", "contract_start", "month", "billable_rk", "total", "corrects")
    included: dict[str, Any] = dict.fromkeys((*whole, "reason", "due"), True)
    return document.model_dump(include=included | {"lines": {"__all__": line}})


def _but_for_wording(document: Document) -> object:
    """All of a document, less its explanations and what it is given when it is stored."""
    line: Any = {"why": True, "workings": {"__all__": {"why"}}}
    left: dict[str, Any] = dict.fromkeys(("number", "issued", "closed", "why", "notes"), True)
    return document.model_dump(exclude=left | {"lines": {"__all__": line}})
