"""What meter files hold, by point and month, without a store."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from functools import partial
from typing import Any

from ....application.store.progress import Progress
from ....domain.errors import InputError
from ....domain.layouts import Layout
from ....domain.metering.month_data import MonthData, combined, doubts, passed_over
from ....domain.values.calendar import Month
from ....domain.values.fields import has_wrong_eic_check, quarters_of
from ....domain.values.phrases import Phrase, say
from ....locales import message_of, tell
from ...tables.files import expanded, refuse_absent_columns, table_file, with_its_layout
from ...tables.options import FileOptions
from ...tables.problems import Problems
from ...tables.source import is_a_file
from ...workers.pools import Workers, in_order
from .files import feed_of_frame, feeds_of
from .needs import Needs
from .reader import Metered, MeterReader

Read = tuple[list[Metered], list[Phrase]]


def _read(
    inputs: list[Any],
    options: FileOptions,
    layouts: Sequence[Layout],
    needs: Needs,
    progress: Progress,
) -> Read:
    def needs_of(points: list[str]) -> dict[str, Callable[[date], Needs]]:
        return dict.fromkeys(points if needs != Needs() else (), lambda _: needs)

    reader = MeterReader(needs_of, progress, problems := Problems())
    months: list[Metered] = []
    for given in inputs:
        if is_a_file(given):
            with problems.collecting(), table_file(given, options, layouts, problems) as file:
                months += [m for feed in feeds_of(file, problems) for m in reader.read(feed)]
        else:
            months += reader.read(feed_of_frame(given, with_its_layout(options, layouts), problems))
        problems.check()
        refuse_absent_columns(options, problems.tables)
    members = len(reader.names.points)
    return months + list(reader.groups(lambda *_: members)), problems.warnings


def summarise(
    inputs: Iterable[Any],
    options: FileOptions,
    layouts: Sequence[Layout],
    hours: tuple[str | None, str | None],
    group: str | None,
    workers: Workers,
    progress: Progress,
) -> Read:
    """Return the months of all the inputs, with warnings. Each input may go to a worker."""
    try:
        low, blocked = (quarters_of(span) if span else frozenset[int]() for span in hours)
    except ValueError as error:
        raise InputError(message_of(error)) from None
    needs, given = Needs(low, blocked, group, 1 if group else 0), list(expanded(inputs))
    results: list[Read] = []
    # A group's members must meet in one process.
    if workers.parallel and not group:
        work = partial(_read, options=options, layouts=layouts, needs=needs, progress=Progress())
        results = list(in_order(workers, work, [[each] for each in given]))
    if not results or _meters_lie_apart(results):
        results = [_read(given, options, layouts, needs, progress)]
    warnings = [warning for _, found in results for warning in found]
    months = _merged((month for found, _ in results for month in found), warnings)
    return months, [*warnings, *_remarks(months)]


def _meters_lie_apart(results: list[Read]) -> bool:
    """Tell whether several inputs name meters for one point and month. They too must meet."""
    months = [(m.point, m.profile.month) for found, _ in results for m in found if m.profile.meters]
    return len(set(months)) < len(months)


def _merged(found: Iterable[Metered], warnings: list[Phrase]) -> list[Metered]:
    merged: dict[tuple[str, Month], MonthData] = {}
    for point, profile, includes_losses in found:
        data = MonthData(profile, includes_losses, {})
        if earlier := merged.get((point, profile.month)):
            joined = combined(earlier, data)
            if isinstance(joined, Phrase):
                raise InputError(tell("meter.of-point", point=point, cause=joined.told()))
            data = joined
            warnings += passed_over(point, earlier.profile, profile)
            if days := earlier.profile.contradicted_by(profile):
                warnings.append(say("meter.replaced", point=point, days=len(days), day=days[0]))
        merged[point, profile.month] = data
    months = sorted(merged.items())
    return [Metered(point, data.profile, data.includes_losses) for (point, _), data in months]


def _remarks(months: list[Metered]) -> Iterator[Phrase]:
    for point in dict.fromkeys(month.point for month in months):
        if has_wrong_eic_check(point):
            yield say("meter.eic", point=point)
    for point, profile, _ in months:
        yield from doubts(point, profile)
        if gaps := profile.gap_days():
            yield say("meter.gaps", point=point, month=profile.month, days=len(gaps), day=gaps[0])
