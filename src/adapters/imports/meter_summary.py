"""The public way to see what meter files hold. polars is imported only when it is used."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, datetime
from functools import partial
from typing import Any

from ...application.store.progress import Callback, Progress
from ...domain.documents import Number, Record
from ...domain.errors import InputError
from ...domain.layouts import Layout
from ...domain.metering.month_data import MonthData, combined, doubts, passed_over
from ...domain.metering.profile import Profile
from ...domain.values.calendar import Month
from ...domain.values.fields import has_wrong_eic_check, quarters_of
from ...domain.values.names import canonical
from ...domain.values.phrases import Phrase, say
from ...locales import message_of, tell
from ..tables.files import expanded, refuse_absent_columns, table_file, with_its_layout
from ..tables.options import FileOptions
from ..tables.problems import Problems, quoted
from ..tables.source import is_a_file
from ..workers.pools import Workers, in_order

_Metered = tuple[str, Profile, bool]
_Read = tuple[list[_Metered], Problems]


class MeterMonth(Record):
    """One point's month of meter data. `kwh` is the high band where `kwh_nt` is given."""

    point: str
    month: Month
    max_kw: Number
    max_at: datetime
    kwh: Number
    intervals: int
    expected_intervals: int
    includes_losses: bool
    estimated_intervals: int = 0
    kwh_nt: Number | None = None
    max_kw_blocked: Number | None = None
    kvarh: Number | None = None
    kvarh_supplied: Number | None = None
    kwh_delivered: Number | None = None
    max_kw_delivered: Number | None = None
    kwh_shared: Number | None = None


class MeterSummary(Record):
    months: tuple[MeterMonth, ...]
    warnings: tuple[Phrase, ...]


def read_meter(
    *inputs: Any,
    options: FileOptions | None = None,
    layouts: Sequence[Layout] = (),
    low_band_hours: str | None = None,
    blocked_hours: str | None = None,
    group: str | None = None,
    workers: int = 1,
    scheduler: str | None = None,
    wait: float = 30,
    progress: Callback | None = None,
) -> MeterSummary:
    """Reduce files or frames to months, storing nothing. A later input's day replaces an earlier's.

    `group` adds the summed peak of all the points, under that name. `layouts` are a ledger's.
    """
    given, pool = list(expanded(inputs)), Workers(workers, scheduler, wait)
    options, hours = options or FileOptions(), (low_band_hours, blocked_hours)
    work = partial(_read, options, layouts, hours, group)
    results: list[_Read] = []
    # A group's members must meet in one process, and so must the meters of a point.
    if pool.parallel and not group:
        results = list(in_order(pool, partial(work, Progress()), [[each] for each in given]))
    named = [(point, its.month) for found, _ in results for point, its, _ in found if its.meters]
    if not results or len(set(named)) < len(named):
        results = [work(Progress(progress), given)]
    refuse_absent_columns(options, [table for _, found in results for table in found.tables])
    warnings = [warning for _, found in results for warning in found.warnings]
    months = _merged((month for found, _ in results for month in found), warnings)
    summed = tuple(_month(point, data) for point, data in months)
    return MeterSummary(months=summed, warnings=(*warnings, *_remarks(months)))


def _read(
    options: FileOptions,
    layouts: Sequence[Layout],
    hours: tuple[str | None, ...],
    group: str | None,
    progress: Progress,
    inputs: list[Any],
) -> _Read:
    from .meter.files import feed_of_frame, feeds_of
    from .meter.needs import Needs
    from .meter.reader import MeterReader

    try:
        low, blocked = (span if span and quarters_of(span) else None for span in hours)
    except ValueError as error:
        raise InputError(message_of(error)) from None
    needs, months = Needs(low, blocked, group, 1 if group else 0), list[_Metered]()

    def needs_of(points: list[str]) -> dict[str, Callable[[date], Needs]]:
        return dict.fromkeys(points if needs != Needs() else (), lambda _: needs)

    reader = MeterReader(needs_of, progress, problems := Problems())
    for given in inputs:
        if is_a_file(given):
            with problems.collecting(), table_file(given, options, layouts, problems) as file:
                months += [m for feed in feeds_of(file, problems) for m in reader.read(feed)]
        else:
            months += reader.read(feed_of_frame(given, with_its_layout(options, layouts), problems))
        problems.check()
    if group and canonical(group) in reader.names.points:
        raise InputError(tell("meter.group-is-a-point", name=quoted(group)))
    members = len(reader.names.points)
    return [*months, *reader.groups(lambda *_: members)], problems


def _merged(found: Iterable[_Metered], warnings: list[Phrase]) -> list[tuple[str, MonthData]]:
    merged: dict[tuple[str, Month], MonthData] = {}
    for point, profile, includes_losses in found:
        data = MonthData(profile, includes_losses, {})
        if earlier := merged.get((point, profile.month)):
            if isinstance(joined := combined(earlier, data), Phrase):
                raise InputError(tell("meter.of-point", point=point, cause=joined.told()))
            data = joined
            warnings += passed_over(point, earlier.profile, profile)
            if days := earlier.profile.contradicted_by(profile):
                warnings.append(say("meter.replaced", point=point, days=len(days), day=days[0]))
        merged[point, profile.month] = data
    return [(point, merged[point, month]) for point, month in sorted(merged)]


def _remarks(months: list[tuple[str, MonthData]]) -> Iterator[Phrase]:
    yield from (say("meter.eic", point=its) for its in dict(months) if has_wrong_eic_check(its))
    for point, (profile, *_) in months:
        yield from doubts(point, profile)
        if gaps := profile.gap_days():
            yield say("meter.gaps", point=point, month=profile.month, days=len(gaps), day=gaps[0])


def _month(point: str, data: MonthData) -> MeterMonth:
    told = ("month", "intervals", "expected_intervals", "estimated_intervals")
    figures = {name: getattr(data.profile, name) for name in told} | data.profile.totals()
    return MeterMonth(point=point, includes_losses=data.includes_losses, **figures)
