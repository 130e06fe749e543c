"""The log as it stood at one position, for work that takes long or goes at its caller's pace."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from more_itertools import chunked

from ...domain.errors import StoreError
from ...domain.events import Event
from ...locales import tell
from .access import Access
from .executor import Part, Result, in_this_process
from .mapper import decode
from .reader import BATCH, Reader

_NAMES_AT_ONCE = 10_000


class Snapshot:
    """It opens the store anew for each part, and holds no connection between two."""

    def __init__(self, access: Access, at: Reader) -> None:
        self._access = access
        self.position, self._hash = at.position, at.log.hash_at(at.position)

    @contextmanager
    def reader(self) -> Iterator[Reader]:
        with self._access.reading() as now:
            if now.log.hash_at(self.position) != self._hash:
                raise StoreError(tell("store.log-changed", position=self.position))
            yield Reader(now.log, self.position, now.cache)

    def batches(self, size: int | None = None) -> Iterator[list[str]]:
        """Yield the names of all points, in the order of their connection."""
        after, size = 0, size or BATCH
        while True:
            with self.reader() as reader:
                page = reader.log.catalogue.points(after, _NAMES_AT_ONCE, self.position)
            yield from chunked((point for point, _ in page), size)
            if len(page) < _NAMES_AT_ONCE:
                return
            after = page[-1][1]

    def events_in(self, category: str) -> Iterator[Event]:
        after = 0
        while True:
            with self.reader() as reader:
                rows = reader.log.catalogue.page_of(
                    category, self.position, after=after, skip=0, limit=BATCH
                )
            yield from map(decode, rows)
            if len(rows) < BATCH:
                return
            after = rows[-1].position

    def results(
        self, work: Callable[[Reader, Part], Result], parts: Iterable[Part]
    ) -> Iterator[Result]:
        """Yield the result of each part, from workers if the ledger has any."""
        executor = self._access.executor
        if executor is not in_this_process:
            with self.reader() as reader:  # workers need only its position and its hash
                results = executor(work, reader, parts)
            yield from results
            return
        for part in parts:
            with self.reader() as reader:
                result = work(reader, part)
            yield result
