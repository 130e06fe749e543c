"""A run closes a month or settles a year, over all points.

Workers may draft the documents, but this process alone numbers and stores them. Every run goes
through `Issuing.take`, whether its documents are stored at once, in parts, or not at all.
"""

from collections.abc import Iterable, Iterator

from ...domain.documents import Correction, Statement
from ...domain.entry import Entry
from ...domain.lifecycle.closing import (
    CloseMonth,
    CorrectionIssued,
    Issued,
    Run,
    SettleYear,
    StatementIssued,
)
from ...domain.operator import Operator, refuse_unless_over
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase
from ...projections.billing.totals import Summary, Tally
from ...projections.corrections.yearly_test import cautions_among
from ..store.access import Access
from ..store.executor import in_this_process
from ..store.reader import Reader
from ..store.unit_of_work import UnitOfWork, connected_point
from .drafting import Drafts, Scope, draft
from .held_back import still_unissued
from .leaver import draft_for_a_leaver

RunCommand = CloseMonth | SettleYear


class Issuing:
    """One run, with what it has issued so far."""

    def __init__(self, command: RunCommand, access: Access) -> None:
        self.command, self._access = command, access
        self._month = command.month if isinstance(command, CloseMonth) else None
        self.leaver = command.point if isinstance(command, CloseMonth) else None
        """The point, if the closing is for a leaver alone."""
        self._tally, self._held_back, self._of_its_month = Tally(), 0, 0
        self.documents = 0
        self.failed: dict[str, str] = {}
        self.cautions: list[Phrase] = []
        """The warnings that go with its documents."""

    def take(self, issued: Iterable[Drafts], points: int) -> None:
        for drafts in issued:
            for document in drafts.documents:
                self.documents += 1
                self._tally.add(document)
                if isinstance(document, Correction):
                    self.cautions += cautions_among(document.why)
                elif document.month == self._month:
                    self._of_its_month += 1
            self._held_back += sum(each.held_back for each in drafts.drafts)
            self.failed |= drafts.failed
            self._access.progress("points", len(drafts.points), points)

    def count_held_back(self, scope: Scope, reader: Reader, *, stored: bool) -> None:
        """A month that is closed again was drafted only where facts are new, so count the rest."""
        if self._month and not scope.month:
            unissued = still_unissued(reader, self._month)
            self._held_back = unissued if stored else unissued - self._of_its_month

    def summary(self) -> Summary:
        return self._tally.summary(self._month, self._held_back)

    def end(self, operator: Operator, entry: Entry, *, basis: int, in_parts: bool) -> Run:
        """Record that the run is over. `basis` is the position of the log at its beginning."""
        issued = Issued(
            basis=basis,
            documents=self.documents,
            failed=self.failed or None,
            in_parts=in_parts,
        )
        if isinstance(self.command, SettleYear):
            return operator.settle_year(self.command.year, issued, entry=entry)
        month, held_back = self.command.month, self._held_back
        return operator.close_month(month, issued, held_back=held_back, entry=entry)

    def at_once(self, entry: Entry, work: UnitOfWork) -> Run:
        """Do the whole run within one transaction."""
        if self.leaver and self._month:
            return self._for_a_leaver(self.leaver, self._month, entry, work)
        refuse_unless_over(self.command.period, entry)
        # Workers cannot see what this transaction has written.
        executor = self._access.executor if work.position == work.started_at else in_this_process
        work.save()
        reader = work.reader()
        scope = Scope.of(reader, self.command)

        def stored() -> Iterator[Drafts]:
            for drafts in executor(draft, reader, scope.parts(reader.batches())):
                store(drafts, work, entry, basis=reader.position)
                yield drafts

        self.take(stored(), scope.size(reader))
        self.count_held_back(scope, work.reader(), stored=True)
        return self.end(work.operator, entry, basis=reader.position, in_parts=False)

    def _for_a_leaver(self, point: str, month: Month, entry: Entry, work: UnitOfWork) -> Run:
        point = connected_point(point, work).name
        history, basis = work.history(point), work.position
        drafts, self.cautions = draft_for_a_leaver(history, month, entry.received)
        store(drafts, work, entry, basis=basis)
        self.take([drafts], points=1)
        issued = Issued(basis=basis, documents=self.documents, failed=None)
        return work.operator.close_for_a_leaver(month, point, issued, entry=entry)


def store(
    drafts: Drafts, work: UnitOfWork, entry: Entry, *, basis: int, run: int | None = None
) -> None:
    """Number the documents, and store each as an event."""
    day, by = entry.received, entry.by
    for number, document in enumerate(drafts.documents, work.log.catalogue.last_document() + 1):
        issued = {"number": number, "issued": day}
        if isinstance(document, Statement):
            closed = document.model_copy(update=issued | {"closed": True})
            work.record_alone(
                StatementIssued(document=closed, basis=basis, run=run, received=day, by=by)
            )
        else:
            numbered = document.model_copy(update=issued)
            work.record_alone(
                CorrectionIssued(document=numbered, basis=basis, run=run, received=day, by=by)
            )
    work.save()
