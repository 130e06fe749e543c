"""A list that is kept in a temporary file, for what can be written only once all of it is known."""

import pickle
import tempfile
import weakref
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Generic, TypeVar

T = TypeVar("T")
PAGE = 500


def pages(items: Iterable[T]) -> Iterator[list[T]]:
    """There is always a first page, though it may be empty."""
    rest = iter(items)
    yield list(islice(rest, PAGE))
    while page := list(islice(rest, PAGE)):
        yield page


class Spool(Generic[T]):
    """The file has no name, so nobody else can read it or put anything into it."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(2**20)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._starts: list[int] = []
        self._open: list[T] = []

    def extend(self, items: Iterable[T]) -> None:
        self._open += items
        if len(self._open) >= PAGE:
            self._starts.append(self._file.seek(0, 2))
            self._file.write(pickle.dumps(self._open))
            self._open = []

    def __iter__(self) -> Iterator[T]:
        for start in self._starts:
            self._file.seek(start)
            yield from pickle.load(self._file)
        yield from self._open
