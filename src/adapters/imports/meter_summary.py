"""The public way to see what meter files hold. polars is imported only when it is used."""

from collections.abc import Sequence
from datetime import datetime
from typing import TYPE_CHECKING, Any

from ...application.store.progress import Callback, Progress
from ...domain.documents import Number, Record
from ...domain.layouts import Layout
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase
from ..tables.options import FileOptions
from ..workers.pools import Workers

if TYPE_CHECKING:
    from .meter.reader import Metered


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
    from .meter.summary import summarise  # it imports polars

    hours, pool = (low_band_hours, blocked_hours), Workers(workers, scheduler, wait)
    given = options or FileOptions()
    months, warnings = summarise(inputs, given, layouts, hours, group, pool, Progress(progress))
    return MeterSummary(months=tuple(map(_month, months)), warnings=tuple(warnings))


def _month(found: "Metered") -> MeterMonth:
    profile = found.profile
    return MeterMonth(
        point=found.point,
        month=profile.month,
        intervals=profile.intervals,
        expected_intervals=profile.expected_intervals,
        estimated_intervals=profile.estimated_intervals,
        includes_losses=found.includes_losses,
        **profile.totals(),
    )
