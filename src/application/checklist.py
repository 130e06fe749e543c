"""Gathering a closing's checklist over all points.

What would go out comes from the closing itself. What deserves a look comes from a second pass,
which a real closing does not make.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import NamedTuple

from ..domain.calendar import Month
from ..domain.documents import Statement
from ..domain.lifecycle.closing import CloseMonth, MonthClosed
from ..domain.quantities import exact
from ..projections.checklist import (
    Checklist,
    Finding,
    LateFact,
    Outgoing,
    Review,
    closed_months_in_doubt,
    lacking,
    outgoing,
    passed_over,
    review,
)
from ..projections.history import History
from ..projections.totals import Tally
from .drafting import all_drafts
from .drafts import Drafts
from .each_point import each_point
from .executor import Executor
from .ports import ALWAYS, IndexRow, Selection
from .reader import Reader

_PAGE = 50_000


class Preview:
    """It takes a closing's documents as they pass, and keeps one row of each."""

    def __init__(self) -> None:
        self.tally = Tally()
        self.statements: list[Outgoing] = []
        self.corrections: list[Outgoing] = []

    def count(self, drafts: Drafts) -> None:
        """Only into the sums."""
        self.tally.merge(drafts.tally)

    def add(self, drafts: Drafts) -> None:
        self.count(drafts)
        for draft in drafts.documents:
            rows = self.statements if draft.month else self.corrections
            rows.append(outgoing(draft.document()))


class Past(NamedTuple):
    """What the catalogue tells of a point, so that its old documents can stay unread."""

    issued: list[Month]
    late: set[LateFact]


class Scope(NamedTuple):
    billed: set[Month]
    """The months whose readings are to be looked at."""
    issued: list[Month]
    late: set[LateFact]


class Part(NamedTuple):
    month: Month
    points: dict[str, Scope]
    recheck: bool


class Reviewed(NamedTuple):
    findings: list[Finding]
    failed: dict[str, str]
    points: int


def without_closing(
    reader: Reader,
    executor: Executor,
    progress: Callable[[str, int], None],
    command: CloseMonth,
    also: Collection[Month] = (),
) -> Checklist:
    """From the closing's own drafts, which here are neither numbered nor stored."""
    preview, failed = Preview(), dict[str, str]()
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
) -> Checklist:
    """`reader` sees the log as the closing did. The months in `also` are looked at too."""
    month, recheck = command.month, command.recheck
    pasts, failed, findings = _pasts(reader), dict(failed), list[Finding]()
    going_out: dict[str, set[Month]] = defaultdict(set)
    for row in (*preview.statements, *preview.corrections):
        going_out[row.point].update(row.months)

    def scope(point: str) -> Scope:
        billed = {month, *also, *going_out.get(point, ())}
        return Scope(billed, pasts[point].issued, pasts[point].late | pasts[None].late)

    parts = (Part(month, {p: scope(p) for p in points}, recheck) for points in reader.batches())
    for reviewed in executor(_review, reader, parts):
        findings += reviewed.findings
        failed = reviewed.failed | failed
        progress("checked", reviewed.points)

    def with_code(*codes: str) -> tuple[Finding, ...]:
        return tuple(finding for code in codes for finding in findings if finding.code == code)

    held_back = sum(finding.month == month for finding in with_code("incomplete", "held-back"))
    return Checklist(
        month=month,
        summary=preview.tally.summary(month, held_back),
        issued_before=sum(past.issued.count(month) for past in pasts.values()),
        not_closed=passed_over(reader.operator, month),
        missing=with_code("uncorrectable", "incomplete", "held-back"),
        estimated=with_code("estimated", "gaps-accepted"),
        unusual=with_code("above-mrk", "meter-unread", "high", "zero", "low"),
        uncontracted=with_code("no-contract"),
        statements=tuple(preview.statements),
        corrections=tuple(preview.corrections),
        failed=failed,
        partly_closed=month in reader.operator.partly_done,
    )


def _pasts(reader: Reader) -> dict[str | None, Past]:
    """By point. The key None has what bears on all of them, as a rulebook does."""
    pasts: dict[str | None, Past] = defaultdict(lambda: Past([], set()))
    operator = reader.operator
    closings = [(run.basis, run.month) for run in operator.runs if isinstance(run, MonthClosed)]
    closings = sorted(closings + [(run.position, run.month) for run in operator.begun if run.month])
    for n, (began, _) in enumerate(closings, 1):
        closed = max(month for _, month in closings[:n])
        until = closings[n][0] if n < len(closings) else reader.position
        for _, point, since, through, _, _, document in _index_rows(reader, began, until):
            if document and through != ALWAYS:
                pasts[point].issued.append(Month.at(through))
            elif since is not None and (since <= closed.ordinal or through == ALWAYS):
                read_until = None if through == ALWAYS else Month.at(through)
                pasts[point].late.add(LateFact(Month.at(since), closed, read_until))
    return pasts


def _index_rows(reader: Reader, after: int, last: int) -> Iterator[IndexRow]:
    for start in range(after, last, _PAGE):
        yield from reader.log.index_rows(start, min(start + _PAGE, last))


@exact
def _review(reader: Reader, part: Part) -> Reviewed:
    operator, failed = reader.operator, dict[str, str]()

    def load(points: list[str]) -> Iterator[History]:
        return reader.each_history(points, Selection(paperwork=False))

    def work(history: History) -> Review:
        point, (billed, issued, late) = history.point, part.points[history.point.name]
        in_doubt = operator.closed if part.recheck else closed_months_in_doubt(point, issued, late)
        return review(point, part.month, billed, in_doubt)

    reviews: list[Review] = list(each_point(list(part.points), load, work, failed))
    incomplete = [statement for found in reviews for statement in found.incomplete]
    perhaps_issued = [s for s in incomplete if s.month in part.points[s.point].issued]
    issued = _issued_beside(reader, perhaps_issued)
    findings = [lacking(s, operator, issued.get(s.point, ())) for s in incomplete]
    findings += [finding for found in reviews for finding in found.findings]
    return Reviewed(findings, failed, len(part.points))


def _issued_beside(reader: Reader, drafts: list[Statement]) -> dict[str, list[Statement]]:
    """For each of their points, what was issued for their months."""
    if not drafts:
        return {}
    months, points = [draft.month for draft in drafts], [draft.point for draft in drafts]
    histories = reader.histories_from(dict.fromkeys(points, min(months)), last=max(months))
    return {history.point.name: history.statements for history in histories}
