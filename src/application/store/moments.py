"""A ledger's clock, and the way from a query's `known_at` to a position in the log."""

from datetime import UTC, date, datetime, time, timedelta

from ...domain.errors import InputError
from ...domain.values.calendar import SLOVAKIA
from ...locales import tell
from .ports import Log, Now, system_time
from .rows import stamp

KnownAt = int | datetime | date | str | None
Moment = int | datetime | None
"""A position, a time with its zone, or None for the head."""


class Clock:
    """A ledger's only source of the present, with the latest past time that queries asked about."""

    def __init__(self, source: Now = system_time) -> None:
        self._source = source
        self._asked: datetime | None = None

    def now(self) -> datetime:
        now = self._source()
        if not isinstance(now, datetime) or now.utcoffset() is None:
            raise InputError(tell("clock.needs-a-zone", given=repr(now)))
        return now.astimezone(UTC)

    def today(self) -> date:
        return self.now().astimezone(SLOVAKIA).date()

    def latest_past(self, *moments: Moment) -> datetime | None:
        """The latest of a query's times that is not in the future."""
        now = self.now()
        times = [moment for moment in moments if isinstance(moment, datetime) and moment <= now]
        for moment in times:
            if moment < now and (not self._asked or moment > self._asked):
                self._asked = moment
        return max(times, default=None)

    def recording_time(self, by_the_clock: datetime) -> datetime:
        """If the clock is set back, a write still falls after every time that was asked about."""
        if self._asked and by_the_clock <= self._asked:
            return self._asked.astimezone(UTC) + timedelta(microseconds=1)
        return by_the_clock


def moment_of(known_at: KnownAt) -> Moment:
    """A time without a zone is Slovak time, and a day means its end."""
    if isinstance(known_at, str):
        known_at = _parsed(known_at)
    if known_at is None or isinstance(known_at, int):
        return known_at
    moment = known_at if isinstance(known_at, datetime) else datetime.combine(known_at, time.max)
    if not 1900 <= moment.year <= 9000:
        raise InputError(tell("option.out-of-range", value=known_at))
    return moment if moment.tzinfo else moment.replace(tzinfo=SLOVAKIA)


def position_at(log: Log, moment: Moment) -> int:
    if moment is None:
        return log.head.position
    if isinstance(moment, int):
        if not 0 <= moment <= log.head.position:
            raise InputError(tell("option.no-position", position=moment, head=log.head.position))
        return moment
    limit, low, high = stamp(moment), 0, log.head.position
    while low < high:  # times never fall along the log
        middle = (low + high + 1) // 2
        if log.row_at(middle).recorded <= limit:
            low = middle
        else:
            high = middle - 1
    return low


def _parsed(text: str) -> int | datetime | date:
    try:
        if text.isdecimal():
            return int(text)
        return date.fromisoformat(text) if len(text) == 10 else datetime.fromisoformat(text)
    except ValueError:
        raise InputError(tell("option.not-a-moment", value=repr(text))) from None
