"""Counting records as they pass, and keeping only as many as a screen or a page shows."""

from collections.abc import Callable
from heapq import nlargest
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Shortlist(Generic[T]):
    """It keeps the `most` largest, and of equal ones the first. With None it keeps them all."""

    def __init__(self, most: int | None, size: Callable[[T], Any] = lambda _: 0) -> None:
        self._most, self._size = most, size
        self._kept: list[T] = []
        self.count = 0

    def add(self, record: T) -> None:
        self.count += 1
        self._kept.append(record)
        if self._most is not None and len(self._kept) > 2 * self._most:
            self._kept = self.kept()

    def kept(self) -> list[T]:
        if self._most is None:
            return self._kept
        return nlargest(self._most, self._kept, key=self._size)
