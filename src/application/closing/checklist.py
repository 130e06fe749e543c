"""Gathering a closing's checklist over all points.

What would go out comes from the closing itself. What deserves a look comes from a second pass,
which a real closing does not make.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from itertools import accumulate
from typing import NamedTuple, get_args

from ...domain.lifecycle.closing import CloseMonth, MonthClosed
from ...domain.values.calendar import Month
from ...domain.values.quantities import exact
from ...projections.agenda.checklist import (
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
from ...projections.billing.totals import Tally
from ...projections.corrections.revision import is_closed_by_an_older_calculation
from ...projections.history import History
from ..store.catalogue import index_row_for
from ..store.each_point import each_point
from ..store.executor import Executor
from ..store.reader import Reader
from ..store.rows import ALWAYS, IndexRow
from .drafting import all_drafts
from .drafts import Drafts

_LISTS: dict[str, tuple[Code, ...]] = {
    "missing": ("uncorrectable", "incomplete", "held-back"),
    "estimated": ("estimated", "gaps-accepted"),
    "unusual": ("above-mrk", "high", "zero", "low"),
    "uncontracted": ("no-contract",),
}


class Preview:
    """It takes a closing's documents as they pass, and keeps a row of the `most` largest."""

    def __init__(self, month: Month | None, most: int | None) -> None:
        self._month, self.most = month, most
        self.tally = Tally()
        self.statements = Shortlist(most, size_of_document)
        self.corrections = Shortlist(most, size_of_document)
        self.other_months: dict[str, set[Month]] = defaultdict(set)
        """By point, those besides the closing's own for which something goes out."""

    def count(self, drafts: Drafts) -> None:
        """Only into the sums."""
        self.tally.merge(drafts.tally)

    def add(self, drafts: Drafts) -> None:
        self.count(drafts)
        for draft in drafts.documents:
            row = outgoing(draft.document())
            (self.statements if draft.month else self.corrections).add(row)
            if row.months != (self._month,):
                self.other_months[row.point].update(row.months)


class Past(NamedTuple):
    """What the catalogue tells of a point, so that its old documents can stay unread."""

    issued: list[Month]
    late: set[LateFact]


class ToReview(NamedTuple):
    month: Month
    points: dict[str, set[Month]]
    """For each, the months whose readings are to be looked at."""
    recheck: bool


class Reviewed(NamedTuple):
    findings: list[Finding]
    failed: dict[str, str]
    points: int
    issued_before: int


def without_closing(
    reader: Reader,
    executor: Executor,
    progress: Callable[[str, int], None],
    command: CloseMonth,
    also: Collection[Month] = (),
    most: int | None = None,
) -> Excerpt:
    """From the closing's own drafts, which here are neither numbered nor stored."""
    preview, failed = Preview(command.month, most), dict[str, str]()
    for drafts in all_drafts(reader, executor, command):
        failed |= drafts.failed
        preview.add(drafts)
        progress("points", len(drafts.points))
    return gather(reader, executor, progress, command, preview, failed, also)


def gather(
    reader: Reader,
    executor: Executor,
    progress: Callable[[str, int], None],
    command: CloseMonth,
    preview: Preview,
    failed: Mapping[str, str],
    also: Collection[Month] = (),
) -> Excerpt:
    """`reader` sees the log as the closing did. The months in `also` are looked at too."""
    month = command.month
    recheck = command.recheck or is_closed_by_an_older_calculation(reader.operator)
    failed, issued_before, held_back = dict(failed), 0, 0
    found = {code: Shortlist(preview.most, size_of_finding) for code in get_args(Code)}

    def billed(point: str) -> set[Month]:
        return {month, *also, *preview.other_months.get(point, ())}

    parts = (
        ToReview(month, {p: billed(p) for p in points}, recheck) for points in reader.batches()
    )
    for reviewed in executor(_review, reader, parts):
        for finding in reviewed.findings:
            found[finding.code].add(finding)
            held_back += finding.month == month and finding.code in ("incomplete", "held-back")
        failed = reviewed.failed | failed
        issued_before += reviewed.issued_before
        progress("checked", reviewed.points)

    def listed(name: str) -> tuple[Finding, ...]:
        return tuple(finding for code in _LISTS[name] for finding in found[code].kept())

    checklist = Checklist(
        month=month,
        summary=preview.tally.summary(month, held_back),
        issued_before=issued_before,
        not_closed=passed_over(reader.operator, month),
        missing=listed("missing"),
        estimated=listed("estimated"),
        unusual=listed("unusual"),
        uncontracted=listed("uncontracted"),
        statements=tuple(preview.statements.kept()),
        corrections=tuple(preview.corrections.kept()),
        failed=failed,
        partly_closed=month in reader.operator.partly_done,
    )
    lengths = {name: sum(found[code].count for code in codes) for name, codes in _LISTS.items()}
    lengths |= {"statements": preview.statements.count, "corrections": preview.corrections.count}
    return Excerpt(checklist, lengths)


def _pasts(reader: Reader, points: list[str]) -> dict[str, Past]:
    operator = reader.operator
    closings = [(run.basis, run.month) for run in operator.runs if isinstance(run, MonthClosed)]
    closings = sorted(closings + [(run.position, run.month) for run in operator.begun if run.month])
    began = [position for position, _ in closings]
    closed_by_then = list(accumulate((month for _, month in closings), max))

    def note(row: IndexRow, past: Past) -> None:
        if not (before := bisect_left(began, row.position)):
            return
        closed, since, through = closed_by_then[before - 1], row.since, row.through
        if row.document and through != ALWAYS:
            past.issued.append(Month.at(through))
        elif since is not None and (since <= closed.ordinal or through == ALWAYS):
            read_until = None if through == ALWAYS else Month.at(through)
            past.late.add(LateFact(Month.at(since), closed, read_until))

    of_all = Past([], set())  # such as a rulebook
    for event in operator.stream:
        note(index_row_for(event), of_all)
    pasts = {point: Past([], set(of_all.late)) for point in points}
    for row in reader.log.catalogue.index_rows_of(points, reader.position) if closings else ():
        if row.point:
            note(row, pasts[row.point])
    return pasts


@exact
def _review(reader: Reader, part: ToReview) -> Reviewed:
    operator, failed = reader.operator, dict[str, str]()
    pasts = _pasts(reader, list(part.points))

    def work(history: History) -> list[Finding]:
        point, (issued, late) = history.point, pasts[history.point.name]
        in_doubt = operator.closed if part.recheck else closed_months_in_doubt(point, issued, late)
        return review(point, part.month, part.points[point.name], in_doubt)

    reviews = list(each_point(list(part.points), reader.histories, work, failed))
    findings = [finding for found in reviews for finding in found]
    issued_before = sum(past.issued.count(part.month) for past in pasts.values())
    return Reviewed(findings, failed, len(part.points), issued_before)
