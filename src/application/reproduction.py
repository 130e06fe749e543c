"""Computing each issued document again, from the log as it stood when it was issued."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

from ..domain.calendar import Month
from ..domain.documents import Correction, Statement
from ..domain.lifecycle.closing import DocumentIssued, Run
from ..domain.operator import Operator
from ..domain.quantities import NO_MONEY, exact
from ..projections.history import History
from ..projections.issuing import documents_due
from ..projections.revision import REVISION
from .reader import Reader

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
        now = "no statement" if self.now is None else f"{self.now:f} €"
        lines = ", in other lines" if self.now == self.issued else ""
        return (
            f"document {self.number} of point {self.point} was issued for {self.issued:f} € under "
            f"revision {self.revision}; revision {REVISION} gives {now}{lines}"
        )


class Findings(NamedTuple):
    faults: list[Fault]
    not_reproduced: list[NotReproduced]
    points: int
    documents: int


def fault_in_runs(runs: Sequence[Run], documents: int) -> str | None:
    """A document takes its revision from the closing that follows it, so those must be sound."""
    revision = 0
    for run in runs:
        if run.revision < revision:
            return f"event {run.position} has revision {run.revision}, after revision {revision}"
        revision = run.revision
    if (issued := sum(run.documents for run in runs)) != documents:
        return f"the log holds {documents} documents, and its closings issued {issued}"
    return None


@exact
def check_documents(reader: Reader, points: list[str]) -> Findings:
    runs = {run.basis: run for run in reader.operator.runs}
    operators: dict[int, Operator] = {}
    found, checked = Findings([], [], len(points), 0), 0
    for history in reader.histories(points):
        issued = [event for event in history.events if isinstance(event, DocumentIssued)]
        checked += len(issued)
        for basis, group in groupby(issued, key=lambda event: event.basis):
            events, run = list(group), runs.get(basis)
            if not run or not all(basis < event.position < run.position for event in events):
                found.faults.append(_fault(events[0].document, "belongs to no closing"))
                continue
            if basis not in operators:
                operators[basis] = reader.operator.as_at(basis)
            then = history.as_at(basis, operators[basis])
            for document, again in _differing(then, [event.document for event in events]):
                _note(found, document, again, run.revision)
    return found._replace(documents=checked)


def _note(found: Findings, document: Document, again: Document | None, revision: int) -> None:
    if revision >= REVISION:
        newer = f"; revision {revision} issued it, so upgrade Kapacita" * (revision > REVISION)
        found.faults.append(_fault(document, f"does not come out again from the log{newer}"))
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
    return document.number or 0, f"document {document.number} of point {document.point} {what}"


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
        if not again or _money(again) != _money(document):
            yield document, again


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
