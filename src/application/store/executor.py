"""An executor runs work that is split into parts, in this process or on workers.

A part needs only the log, so it gives the same result wherever it runs.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Protocol, TypeVar

from .reader import Reader

Part = TypeVar("Part")
Result = TypeVar("Result")


class Executor(Protocol):
    def __call__(
        self, work: Callable[[Reader, Part], Result], reader: Reader, parts: Iterable[Part]
    ) -> Iterator[Result]:
        """Each part's result, in order. `work` and its parts can be pickled."""


def in_this_process(
    work: Callable[[Reader, Part], Result], reader: Reader, parts: Iterable[Part]
) -> Iterator[Result]:
    return (work(reader, part) for part in parts)
