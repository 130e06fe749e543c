"""Computing each issued document again, from the log as it stood when it was issued."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

from ...domain.documents import Correction, Statement
from ...domain.lifecycle.closing import DocumentIssued, Run, RunBegun
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoicePart, InvoicingDone
from ...domain.operator import Operator
from ...domain.values.calendar import Month
from ...domain.values.phrases import localise
from ...domain.values.quantities import NO_MONEY, exact
from ...locales import language, speaking, tell
from ...projections.corrections.issuing import documents_due
from ...projections.corrections.revision import REVISION
from ...projections.history import History, Replay
from ..invoicing.registrations import Registrations
from ..store.each_point import each_point
from ..store.reader import Reader
from .invoices import differing_parts

Document = Statement | Correction
Fault = tuple[int, str]
"""A document's number, and what is wrong with it."""


class NotReproduced(NamedTuple):
    """A document that an older revision of the calculation issued, and today's would not."""

    number: int
    point: str
    customer: str
    month: Month | None
    """Of a statement. A correction may span several."""
    revision: int
    issued: Decimal
    now: Decimal | None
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


class DocumentsChecked(NamedTuple):
    faults: list[Fault]
    not_reproduced: list[NotReproduced]
    points: int
    documents: int
    invoiced: int
    """How many parts of invoices."""
    in_parts: Counter[int]
    """How many of the documents each run in parts has issued, by the position of its beginning."""
    failed: dict[str, str]


def fault_in_runs(operator: Operator, documents: int) -> str | None:
    """A document takes its revision from its closing, so those must be sound."""
    revision = 0
    for run in (e for e in operator.stream if isinstance(e, Run | RunBegun | InvoicingDone)):
        if run.revision < revision:
            return tell(
                "fault.revision-falls",
                position=run.position,
                revision=run.revision,
                before=revision,
            )
        revision = run.revision
    return None if operator.begun else fault_in_counts(operator, documents, Counter())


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
def check_documents(reader: Reader, points: list[str]) -> DocumentsChecked:
    runs = _Issuers(reader.operator)
    found = DocumentsChecked([], [], len(points), 0, 0, Counter(), {})
    lang, registrations = language(), Registrations(reader)

    def check(history: History) -> tuple[int, int]:
        with speaking(lang):  # its faults are shown, and not stored
            documents = _check_a_point(history, runs, found)
            for differing in differing_parts(history, registrations):
                _note_a_part(found, *differing)
        return documents, len(history.invoiced)

    counts = list(each_point(points, reader.histories, check, found.failed))
    return found._replace(documents=sum(n for n, _ in counts), invoiced=sum(n for _, n in counts))


def _check_a_point(history: History, runs: _Issuers, found: DocumentsChecked) -> int:
    """It notes what differs in `found`, and gives the number of the point's documents."""
    issued = [event for event in history.events if isinstance(event, DocumentIssued)]
    replay = Replay(history)
    found.in_parts.update(event.run for event in issued if event.run)
    for (basis, _), group in groupby(issued, key=lambda event: (event.basis, event.run)):
        events = list(group)
        if not (run := runs.of(events, history)):
            found.faults.append(_fault(events[0].document, tell("fault.of-no-closing")))
            continue
        then = replay.to(basis)
        for document, again in _differing(then, [event.document for event in events]):
            _note(found, document, again, run.revision)
    return len(issued)


def _note_a_part(
    found: DocumentsChecked,
    event: DocumentInvoiced,
    again: InvoicePart | None,
    run: InvoicingDone | None,
) -> None:
    part = event.part
    if not run or run.revision >= REVISION:
        fault = tell("fault.invoice-part", number=event.invoice, point=event.point)
        found.faults.append((part.supply.document, fault))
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
    found: DocumentsChecked, document: Document, again: Document | None, revision: int
) -> None:
    if revision >= REVISION:
        key = "fault.of-a-newer-revision" if revision > REVISION else "fault.comes-out-otherwise"
        found.faults.append(_fault(document, tell(key, revision=revision)))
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


def _fault(document: Document, what: str) -> Fault:
    fault = tell("fault.document", number=document.number, point=document.point, what=what)
    return document.number or 0, fault


def _differing(
    then: History, documents: list[Document]
) -> Iterator[tuple[Document, Document | None]]:
    """Each of one run's documents that comes out otherwise, with what comes out in its place."""
    lines = [line for d in documents if isinstance(d, Correction) for line in d.lines]
    months = {d.month for d in documents if isinstance(d, Statement)}
    months |= {line.month for line in lines if not line.tested_year}
    years = {line.tested_year for line in lines if line.tested_year}
    due = {_subject(d): d for d in documents_due(then, months, years, "revision")}
    for document in documents:
        again = due.pop(_subject(document), None)  # so that none is accounted for twice
        if not again or not (_money(again) == _money(document) or _predates_rates(document, again)):
            yield document, again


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


def _money(document: Document) -> object:
    """What a document charges. Its wording may differ between releases."""
    priced = dict.fromkeys(("kind", "name", "quantity", "price", "share", "amount"), True)
    corrected = dict.fromkeys(("month", "tested_year", "due", "issued"), True)
    line: dict[str, Any] = {**priced, **corrected, "workings": {"__all__": priced}}
    whole = ("point", "customer", "contract_start", "month", "billable_rk", "total", "corrects")
    included: dict[str, Any] = {**dict.fromkeys(whole, True), "lines": {"__all__": line}}
    return document.model_dump(include=included)
