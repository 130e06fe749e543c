"""The present of a ledger that a story has taken to a day."""

import inspect
import warnings
from datetime import date, datetime, time

from ..application.store.moments import Clock, Moment
from ..domain.values.calendar import SLOVAKIA


class StoryClock(Clock):
    """A clock that stands at noon of the story's day."""

    def __init__(self, day: date) -> None:
        super().__init__(self._noon)
        self.day = day
        self._went_back: tuple[date, datetime] | None = None

    def _noon(self) -> datetime:
        return datetime.combine(self.day, time(12), SLOVAKIA)

    def notice(self, last_recorded: datetime | None) -> None:
        """Remember if the log is already past the story's day."""
        if last_recorded and last_recorded.astimezone(SLOVAKIA).date() > self.day:
            self._went_back = self.day, last_recorded

    def latest_past(self, *moments: Moment) -> datetime | None:
        if self._went_back:
            day, recorded = self._went_back
            if any(isinstance(moment, datetime) and moment < recorded for moment in moments):
                warnings.warn(
                    f"known_at goes by when events were recorded, and that time never falls. This "
                    f"story came to {day} with events recorded on {recorded:%Y-%m-%d}, so what "
                    "followed was recorded no earlier. Call `on` before `given`, with days that "
                    "only go forward, or give known_at as a position.",
                    stacklevel=_frames_to_the_test(),
                )
        return super().latest_past(*moments)


def _frames_to_the_test() -> int:
    """Count the frames from this function's caller to the first one outside the ledger."""
    callers = (each.frame.f_globals.get("__name__", "") for each in inspect.stack(0)[1:])
    ours = ("kapacita", "contextlib")
    return next((n for n, name in enumerate(callers, 1) if name.partition(".")[0] not in ours), 1)
