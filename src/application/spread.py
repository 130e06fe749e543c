"""Work that splits into parts, each of which needs only the log."""

from collections.abc import Callable, Iterable, Iterator
from typing import Protocol, TypeVar

from .reader import Reader

Part = TypeVar("Part")
Result = TypeVar("Result")


class Spread(Protocol):
    def __call__(
        self, work: Callable[[Reader, Part], Result], reader: Reader, parts: Iterable[Part]
    ) -> Iterator[Result]:
        """Each part's result, in order. `work` and its parts can be pickled."""


def here(
    work: Callable[[Reader, Part], Result], reader: Reader, parts: Iterable[Part]
) -> Iterator[Result]:
    return (work(reader, part) for part in parts)
