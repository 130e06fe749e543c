"""Auditing a table of billed amounts, a batch of points at a time. It stores nothing."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from more_itertools import chunked

from ...domain.errors import InputError
from ...domain.events import RequestRefused
from ...domain.values.calendar import FIRST_YEAR, Month, in_runs
from ...domain.values.names import canonical, likeness
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import exact
from ...projections.audit import sums
from ...projections.audit.causes import Inquiry, OtherLaws, without_a_search
from ...projections.audit.due import AmountsDue
from ...projections.audit.findings import Audit, BilledMonths, Compared, Difference, Unchecked
from ...projections.audit.naming import bare
from ...projections.audit.review import Review, total_of
from ...projections.corrections.amounts_due import is_tested
from ...projections.history import History
from ..requests.outcomes import TableRead
from ..store.each_point import each_point
from ..store.executor import Executor
from ..store.mapper import decode
from ..store.ports import Selection
from ..store.progress import Progress
from ..store.reader import BATCH, Reader
from .names import boundary_points

_MOST_WARNINGS = 50
_WITH_REFUSALS = Selection(last=Month(f"{FIRST_YEAR}-01"))  # and no month's readings or statements


class BilledFile(NamedTuple):
    """A table of billed amounts, as it was read. Its points are spelt as it spells them."""

    name: str
    sha256: str
    points: dict[str, BilledMonths]
    months: list[Month]
    """All from its first to its last."""
    if_unknown: dict[str, str]
    """For each name that is no kind of line, the error to give if no charge has it either."""
    warnings: list[Phrase]
    tables: list[TableRead]


@dataclass
class _Audited:
    differences: list[Difference] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    compared: list[Compared] = field(default_factory=list)
    warnings: list[Phrase] = field(default_factory=list)
    charges: set[str] = field(default_factory=set)
    """The bare names of the points' levies and agreed charges."""
    unknown_charges: set[str] = field(default_factory=set)
    """Names in the file that one of its points has no charge for."""

    def take_in(self, reviewed: Review) -> None:
        self.unchecked += reviewed.unchecked
        self.compared.append(reviewed.compared)
        self.warnings += reviewed.warnings
        self.charges.update(reviewed.names.charges)
        self.unknown_charges |= reviewed.names.unknown_charges


def audit(
    reader: Reader,
    executor: Executor,
    progress: Progress,
    file: BilledFile,
    take: Callable[[list[Difference]], None],
) -> Audit:
    """The differences go to `take` as they are found, and are not in the result."""
    stored = [point for batch in reader.batches() for point in batch]
    billed, unknown = _by_stored_name(file.points, stored)
    names = [point for point in stored if point in billed]
    batches = list(chunked(names, BATCH))
    parts = (({point: billed[point] for point in batch}, file.months) for batch in batches)
    found, summed = list[_Audited](), sums.Sums()
    for number, part in enumerate(executor(audit_points, reader, parts)):
        for difference in part.differences:
            summed.add(difference)
        take(part.differences)
        found.append(replace(part, differences=[]))
        progress("points", len(batches[number]), len(names))
    _refuse_unknown_charges(file, found)
    return Audit(
        differences=[],
        unchecked=unknown + [each for part in found for each in part.unchecked],
        compared=sums.all_compared([each for part in found for each in part.compared]),
        total=summed.total,
        by_cause=summed.by_cause(),
        by_customer=summed.by_customer(),
        warnings=[
            *file.warnings,
            *_about_the_time(reader, file, has_unknown_points=bool(unknown)),
            *([say("audit.tests-left-out", count=summed.of_tests)] if summed.of_tests else []),
            *_warnings(found, lacking=_lacking(reader, stored, names)),
        ],
        first=file.months[0],
        last=file.months[-1],
        file=file.name,
        file_sha256=file.sha256,
        position=reader.position,
        hash=reader.log.hash_at(reader.position),
    )


def _lacking(reader: Reader, stored: list[str], billed: list[str]) -> int:
    """Count the points that the file lacks. An invoice from upstream has only boundary points."""
    boundary = {point.name for point in boundary_points(reader)}
    expected = boundary if billed and boundary.issuperset(billed) else set(stored) - boundary
    return len(expected.difference(billed))


def _by_stored_name(
    points: dict[str, BilledMonths], stored: list[str]
) -> tuple[dict[str, BilledMonths], list[Unchecked]]:
    """A name in another case may be another point, so that is only a hint."""
    if points.keys() <= (exactly := set(stored)):
        return points, []
    looking_alike = {canonical(name): name for name in reversed(stored)}
    in_any_case = {likeness(name): name for name in reversed(stored)}
    known, unknown = {}, []
    for name, billed in points.items():
        if meant := name if name in exactly else looking_alike.get(canonical(name)):
            known[meant] = billed
        else:
            unknown.append(_unknown(name, billed, in_any_case.get(likeness(name))))
    return known, unknown


def _unknown(point: str, billed: BilledMonths, alike: str | None = None) -> Unchecked:
    why = say("audit.point-alike", name=alike) if alike else say("audit.point-unknown")
    return Unchecked(point, None, "unknown-point", _total(billed), (why,))


def _total(billed: BilledMonths) -> Decimal:
    return total_of([row for rows in billed.values() for row in rows])


def _refuse_unknown_charges(file: BilledFile, found: list[_Audited]) -> None:
    """Another point's charge is not due here. A name that no point has may be a slip."""
    known = {name for part in found for name in part.charges}
    asked = {name for part in found for name in part.unknown_charges}
    errors = [e for name, e in file.if_unknown.items() if name in asked and bare(name) not in known]
    if errors:
        raise InputError(errors)


def _about_the_time(
    reader: Reader, file: BilledFile, *, has_unknown_points: bool
) -> Iterator[Phrase]:
    """One stray row, or one correction of an old month, widens the audit for every point."""
    named = {month for billed in file.points.values() for month in billed}
    if empty := [month for month in file.months if month not in named]:
        yield say("audit.months-without-rows", name=in_runs(empty))
    if has_unknown_points and reader.position < reader.log.head.position:
        yield say("audit.not-known-yet", position=reader.position, time=reader.next_recorded())


def _warnings(found: list[_Audited], *, lacking: int) -> Iterator[Phrase]:
    if lacking:
        yield say("audit.points-lacking", count=lacking)
    of_points = [warning for part in found for warning in part.warnings]
    yield from of_points[:_MOST_WARNINGS]
    if len(of_points) > _MOST_WARNINGS:
        yield say("audit.more-warnings", count=len(of_points) - _MOST_WARNINGS)


# One batch


@exact
def audit_points(reader: Reader, part: tuple[dict[str, BilledMonths], list[Month]]) -> _Audited:
    """All points are compared first, so that only those that differ have their refusals loaded."""
    (billed, months), found = part, _Audited()
    years = reader.operator.years_settled_for(months)
    failed: dict[str, str] = {}
    differing: dict[str, Review] = {}

    def review(history: History) -> None:
        name = history.point.name
        if not history.point.connection:  # it was retracted
            found.unchecked.append(_unknown(name, billed[name]))
            return
        due = AmountsDue(history.point, years if years and is_tested(history.point) else [])
        reviewed = Review(history, due, billed[name], months)
        found.take_in(reviewed)
        if reviewed.differing:
            differing[name] = reviewed

    load = partial(_load, reader, months=months, years=years)
    list(each_point(list(billed), load, review, failed))
    for point, cause in failed.items():
        why = say("checklist.point-failed", point=point, reason=cause)
        found.unchecked.append(Unchecked(point, None, "failed", _total(billed[point]), (why,)))
    _explain(reader, differing, found)
    return found


def _explain(reader: Reader, differing: dict[str, Review], found: _Audited) -> None:
    """A difference is reported even if the search for its causes fails."""
    refusals, laws = _refusals(reader, list(differing)), OtherLaws(reader.operator)
    failed: dict[str, str] = {}

    def load(points: list[str]) -> Iterator[History]:
        for point in points:
            history = differing[point].history
            # The RKs of a trial or of Adapt follow from readings, whichever months are audited.
            is_enough = not history.point.timeline.all_regimes()
            yield history if is_enough else next(reader.histories([point]))

    def explain(history: History) -> tuple[str, list[Difference]]:
        point = history.point.name
        due = differing[point].due.at(history.point)
        inquiry = Inquiry(history, due, refusals.get(point, []), laws)
        return point, [
            d for month in differing[point].differing for d in inquiry.differences(month)
        ]

    explained = dict(each_point(list(differing), load, explain, failed))
    for point, reviewed in differing.items():
        if point in failed:
            found.warnings.append(say("audit.search-failed", point=point, reason=failed[point]))
            explained[point] = [d for m in reviewed.differing for d in without_a_search(point, m)]
        found.differences += explained[point]


def _load(
    reader: Reader, points: list[str], months: list[Month], years: list[int]
) -> Iterable[History]:
    """A point with a yearly test is loaded again, with all the months that the test rests on."""

    def between(names: list[str], first: Month, last: Month) -> Iterator[History]:
        return reader.histories(names, first, last=last)

    for history in between(points, months[0], months[-1]):
        if years and is_tested(history.point):
            first = min(months[0], Month.in_year(years[0] - 1)[0])
            last = max(months[-1], Month.in_year(years[-1])[-1])
            yield from between([history.point.name], first, last)
        else:
            yield history


def _refusals(reader: Reader, points: list[str]) -> dict[str, list[RequestRefused]]:
    found: dict[str, list[RequestRefused]] = {}
    for point, row in (
        reader.log.catalogue.rows_of(points, reader.position, _WITH_REFUSALS) if points else ()
    ):
        is_refusal = row.topic.startswith(RequestRefused.TOPIC)
        if is_refusal and isinstance(event := decode(row), RequestRefused):
            found.setdefault(point, []).append(event)
    return found
