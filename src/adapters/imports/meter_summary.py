"""The public way to see what meter files hold. polars is imported only when it is used."""

from collections.abc import Callable
from typing import Any

from ..tables.options import FileOptions
from .meter_months import MeterSummary


def read_meter(
    *inputs: Any,
    options: FileOptions | None = None,
    low_band_hours: str | None = None,
    blocked_hours: str | None = None,
    group: str | None = None,
    workers: int = 1,
    scheduler: str | None = None,
    wait: float = 30,
    progress: Callable[[str, int], None] | None = None,
) -> MeterSummary:
    """Reduce files or frames to months, storing nothing. A later input's day replaces an earlier's.

    `group` adds the summed peak of all the points, under that name.
    """
    from ..workers.pools import Workers
    from .meter.summary import summarise

    hours, pool = (low_band_hours, blocked_hours), Workers(workers, scheduler, wait)
    return summarise(inputs, options or FileOptions(), hours, group, pool, progress)
