"""Gathering a closing's checklist over all points.

What would go out comes from the closing's own drafts, which here are neither numbered nor stored.
"""

from bisect import bisect_left
from collections.abc import Collection, Iterator
from itertools import accumulate
from typing import NamedTuple, get_args

from ...domain.documents import Statement
from ...domain.lifecycle.closing import CloseMonth, MonthClosed
from ...domain.values.calendar import Month, earliest_of
from ...domain.values.quantities import exact
from ...projections.agenda.checklist import (
    MONTHS_LOOKED_BACK,
    UNCONTRACTED_MONTHS,
    Checklist,
    Code,
    Excerpt,
    Finding,
    LateFact,
    closed_months_in_doubt,
    outgoing,
    passed_over,
    review,
    size_of_document,
    size_of_finding,
)
from ...projections.agenda.shortlist import Shortlist
from ...projections.corrections.revision import is_closed_by_an_older_calculation
from ...projections.history import History
from ...projections.network.balance import Flow, flow_at
from ...projections.network.losses import LossWatch, months_compared
from ...projections.subjects.uncontracted import vacant_since
from ..queries.names import boundary_points
from ..store.access import Access
from ..store.catalogue import index_row_for
from ..store.each_point import each_point
from ..store.reader import Reader
from ..store.rows import ALWAYS, IndexRow
from ..store.snapshot import Snapshot
from .drafting import Draft, Drafts, Scope, ToDraft
from .run import Issuing

_LISTS: dict[str, tuple[Code, ...]] = {
    "missing": ("uncorrectable", "incomplete", "held-back"),
    "estimated": ("estimated", "gaps-accepted"),
    "unusual": ("above-mrk", "high", "zero", "low"),
    "uncontracted": ("no-contract",),
}


class Past(NamedTuple):
    """What the catalogue tells of a point, so that its old documents can stay unread."""

    issued: list[Month]
    late: set[LateFact]


class ToReview(NamedTuple):
    to_draft: ToDraft
    month: Month
    also: Collection[Month]
    """Further months whose readings are to be looked at."""
    recheck: bool
    balanced: list[Month]
    """The months whose flows are wanted. A network with no boundary point has no balance."""


class Reviewed(NamedTuple):
    drafts: Drafts
    findings: list[Finding]
    issued_before: int
    flows: dict[str, list[Flow]]


class Gathering:
    """It keeps the `most` largest rows of each list, and counts the others."""

    def __init__(self, command: CloseMonth, most: int | None, also: Collection[Month] = ()) -> None:
        self._command, self._also = command, also
        self._statements = Shortlist(most, size_of_document)
        self._corrections = Shortlist(most, size_of_document)
        self._found = {code: Shortlist(most, size_of_finding) for code in get_args(Code)}
        self._issued_before = self._held_back = 0
        self._losses = LossWatch(command.month)

    def drafted(self, snapshot: Snapshot, scope: Scope) -> Iterator[Drafts]:
        """Yield the closing's drafts, and look at each point on the way."""
        month = self._command.month
        with snapshot.reader() as reader:
            self._operator = reader.operator
            balanced = months_compared(month) if boundary_points(reader) else []
        recheck = self._command.recheck or is_closed_by_an_older_calculation(self._operator)
        batches = map(scope.of_points, snapshot.batches())
        parts = (ToReview(batch, month, self._also, recheck, balanced) for batch in batches)
        for drafts, findings, issued_before, flows in snapshot.results(_review, parts):
            for point, own in flows.items():
                self._losses.add(point, own)
            for document in drafts.documents:
                rows = self._statements if isinstance(document, Statement) else self._corrections
                rows.add(outgoing(document))
            for finding in findings:
                self._found[finding.code].add(finding)
                is_unissued = finding.code in ("incomplete", "held-back")
                self._held_back += is_unissued and finding.month == month
            self._issued_before += issued_before
            yield drafts

    def excerpt(self, issuing: Issuing) -> Excerpt:
        """Return the checklist, once `issuing` has taken all that was `drafted`."""
        month, found = self._command.month, self._found

        def listed(name: str) -> tuple[Finding, ...]:
            return tuple(finding for code in _LISTS[name] for finding in found[code].kept())

        checklist = Checklist(
            month=month,
            summary=issuing.summary()._replace(held_back=self._held_back),
            issued_before=self._issued_before,
            not_closed=passed_over(self._operator, month),
            missing=listed("missing"),
            estimated=listed("estimated"),
            unusual=listed("unusual"),
            uncontracted=listed("uncontracted"),
            statements=tuple(self._statements.kept()),
            corrections=tuple(self._corrections.kept()),
            failed=issuing.failed,
            partly_closed=month in self._operator.partly_done,
            losses=None if issuing.failed else self._losses.odd_losses(),
        )
        lengths = {name: sum(found[code].count for code in its) for name, its in _LISTS.items()}
        lengths |= {"statements": self._statements.count, "corrections": self._corrections.count}
        return Excerpt(checklist, lengths)


def checklist_of(
    access: Access,
    snapshot: Snapshot,
    command: CloseMonth,
    most: int | None = None,
    also: Collection[Month] = (),
) -> Excerpt:
    """Return the checklist without judging the command, and so for a month not yet over too."""
    issuing, gathering = Issuing(command, access), Gathering(command, most, also)
    with snapshot.reader() as reader:
        scope, points = Scope.of(reader, command), reader.count_of_points
    issuing.take(gathering.drafted(snapshot, scope), points)
    return gathering.excerpt(issuing)


@exact
def _review(reader: Reader, part: ToReview) -> Reviewed:
    to_draft, months = part.to_draft, {part.month, *part.also}
    pasts, failed = _pasts(reader, to_draft.points), dict[str, str]()
    firsts = {name: earliest_of(first, *months) for name, first in to_draft.first_months().items()}

    def in_doubt(history: History) -> set[Month]:
        if part.recheck:
            return reader.operator.closed
        return closed_months_in_doubt(history.point, *pasts[history.point.name])

    def needs(history: History, first: Month | None) -> Month | None:
        vacant = vacant_since(history.point, min(months).plus(1 - UNCONTRACTED_MONTHS).start)
        return to_draft.first_needed(history, earliest_of(first, vacant, *in_doubt(history)))

    def load(points: list[str]) -> Iterator[History]:
        return reader.histories(points, firsts, needs=needs, compared=MONTHS_LOOKED_BACK)

    flows: dict[str, list[Flow]] = {}

    def work(history: History) -> tuple[Draft, list[Finding]]:
        if part.balanced:
            flows[history.point.name] = [flow_at(history.point, each) for each in part.balanced]
        draft = to_draft.draft_for(history)
        billed = months | {month for each in draft.documents for month in outgoing(each).months}
        due = [each for each in draft.documents if isinstance(each, Statement)]
        return draft, review(history.point, part.month, billed, in_doubt(history), due)

    done = list(each_point(to_draft.points, load, work, failed))
    return Reviewed(
        Drafts(to_draft.points, [draft for draft, _ in done], failed),
        [finding for _, findings in done for finding in findings],
        sum(past.issued.count(part.month) for past in pasts.values()),
        flows,
    )


def _pasts(reader: Reader, points: list[str]) -> dict[str, Past]:
    operator = reader.operator
    closings = [(run.basis, run.month) for run in operator.runs if isinstance(run, MonthClosed)]
    closings = sorted(closings + [(run.position, run.month) for run in operator.begun if run.month])
    began = [position for position, _ in closings]
    closed_by_then = list(accumulate((month for _, month in closings), max))

    def note(row: IndexRow, past: Past) -> None:
        since, through = row.since, row.through
        if row.document and through != ALWAYS:
            past.issued.append(Month.at(through))
        if since is None or not (before := bisect_left(began, row.position)):
            return
        closed = closed_by_then[before - 1]
        if since <= closed.ordinal or through == ALWAYS:
            read_until = None if through == ALWAYS else Month.at(through)
            past.late.add(LateFact(Month.at(since), closed, read_until))

    of_all = Past([], set())  # such as a rulebook
    for event in operator.stream:
        note(index_row_for(event), of_all)
    pasts = {point: Past([], set(of_all.late)) for point in points}
    has_issued = closings or operator.leavers
    for row in reader.log.catalogue.index_rows_of(points, reader.position) if has_issued else ():
        if row.point:
            note(row, pasts[row.point])
    return pasts
