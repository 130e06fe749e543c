"""What the parts of a ledger share."""

from collections.abc import Iterable
from copy import copy
from dataclasses import replace
from datetime import date, datetime
from typing import Self

from ...domain.errors import InputError
from ...domain.values.calendar import FIRST_YEAR, LAST_YEAR, day_of
from ...locales import tell
from ..invoicing.settings import LogoReader
from ..queries.names import known_point
from ..requests.handler import Desk
from ..requests.rulebooks import Rulebooks
from ..store.access import Access
from ..store.executor import Executor
from ..store.moments import Clock
from ..store.ports import Store
from ..store.progress import Callback, Progress
from ..store.reader import Reader


class LedgerBase:
    def __init__(
        self,
        store: Store,
        by: str,
        rulebooks: Rulebooks,
        read_logo: LogoReader,
        executor: Executor,
        progress: Callback | None,
    ) -> None:
        self._access = Access(store, executor, progress)
        self._desk = Desk(self._access, by, rulebooks, read_logo)

    @property
    def clock(self) -> Clock:
        """The ledger's present, which a `Story` may replace."""
        return self._access.clock

    @clock.setter
    def clock(self, clock: Clock) -> None:
        self._access.clock = clock

    @property
    def by(self) -> str:
        """The name under which it records what is entered."""
        return self._desk.by

    def _for_another(self, by: str, progress: Callback | None) -> Self:
        other = copy(self)
        other._access = copy(self._access)
        if progress:
            other._access.progress = Progress(progress)
        other._desk = replace(self._desk, access=other._access, by=by, remote=True)
        return other

    def _day(self, on: date | str | None) -> date:
        try:
            day = day_of(datetime.fromisoformat(str(on))) if on else self.clock.today()
        except ValueError:
            day = None
        if not day or not FIRST_YEAR <= day.year <= LAST_YEAR:
            raise InputError(tell("error.query-day", given=repr(on)))
        return day


def batches_of(reader: Reader, point: str | None) -> Iterable[list[str]]:
    """Return the names of all points, or else that of the one that a query asks about."""
    return reader.batches() if point is None else [[known_point(reader, point)]]
