"""A ledger's way to its store, which all its commands and queries share."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import localcontext

from ...domain.values.quantities import ARITHMETIC
from .executor import Executor
from .moments import Clock, KnownAt, moment_of, position_at
from .ports import Log, Store
from .progress import Callback, Progress
from .reader import OperatorCache, Reader


class Access:
    def __init__(self, store: Store, executor: Executor, progress: Callback | None) -> None:
        self.store, self.executor = store, executor
        self.progress = Progress(progress)
        self.cache, self.clock = OperatorCache(), Clock()

    @contextmanager
    def reading(self, known_at: KnownAt = None, *, since: KnownAt = None) -> Iterator[Reader]:
        """Read the log as it stood then. `since` is a second moment that a query will look at."""
        moment = moment_of(known_at)
        past = self.clock.latest_past(moment, moment_of(since))
        with self.store.reading(now=self.clock.now, past=past) as log, localcontext(ARITHMETIC):
            yield Reader(log, position_at(log, moment), self.cache)

    @contextmanager
    def writing(self, *, keep: bool = True) -> Iterator[Log]:
        """Hold the write lock for one transaction, which is undone unless `keep`."""
        with self.store.writing(now=self.clock.now, keep=keep) as log, localcontext(ARITHMETIC):
            yield log
