"""A list that is kept in a temporary file, for what can be written only once all of it is known."""

import pickle
import tempfile
import weakref
from collections.abc import Iterable, Iterator
from typing import Generic, TypeVar

from more_itertools import chunked

T = TypeVar("T")
PAGE = 500


def pages(items: Iterable[T]) -> Iterator[list[T]]:
    """Yield the items in pages. There is always a first page, though it may be empty."""
    chunks = chunked(items, PAGE)
    yield next(chunks, [])
    yield from chunks


class Spool(Generic[T]):
    """A list in a file that has no name, so that nobody else can read or change it."""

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
