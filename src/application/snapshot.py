"""The log as it stood at one position, for work that takes long or goes at its caller's pace."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager

from ..domain.errors import StoreError
from ..locales import tell
from .executor import Executor, Part, Result, in_this_process
from .reader import BATCH, Reader

Reading = Callable[[], AbstractContextManager[Reader]]
"""Opens the store for one read, at its head."""


class Snapshot:
    """It opens the store anew for each part, and holds no connection between two."""

    def __init__(self, reading: Reading, at: Reader) -> None:
        self._reading = reading
        self.position, self._hash = at.position, at.log.hash_at(at.position)

    @contextmanager
    def reader(self) -> Iterator[Reader]:
        with self._reading() as now:
            if now.log.hash_at(self.position) != self._hash:
                raise StoreError(tell("store.log-changed", position=self.position))
            yield Reader(now.log, self.position, now.cache)

    def batches(self) -> Iterator[list[str]]:
        """The names of all points, in the order of their connection."""
        after = 0
        while True:
            with self.reader() as reader:
                page = reader.log.points(after, 20 * BATCH, self.position)
            for start in range(0, len(page), BATCH):
                yield [point for point, _ in page[start : start + BATCH]]
            if len(page) < 20 * BATCH:
                return
            after = page[-1][1]

    def results(
        self, executor: Executor, work: Callable[[Reader, Part], Result], parts: Iterable[Part]
    ) -> Iterator[Result]:
        if executor is not in_this_process:
            with self.reader() as reader:  # workers need only its position and its hash
                results = executor(work, reader, parts)
            yield from results
            return
        for part in parts:
            with self.reader() as reader:
                result = work(reader, part)
            yield result
