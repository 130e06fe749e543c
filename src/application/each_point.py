"""Working on many points, so that one point's failure stops no other."""

import logging
from collections.abc import Callable, Iterator
from typing import Any

from ..domain.errors import StoreError
from ..projections.history import History

logger = logging.getLogger("kapacita")


def each_point(
    points: list[str],
    load: Callable[[list[str]], list[History]],
    work: Callable[[History], Any],
    failed: dict[str, str],
) -> Iterator[Any]:
    """One point's failure is noted in `failed`, and stops no other."""
    try:
        histories = load(points)
    except (StoreError, ArithmeticError, LookupError, ValueError, AssertionError) as error:
        if len(points) == 1:
            _note(failed, points[0], error)
            return
        for point in points:
            yield from each_point([point], load, work, failed)
        return
    for history in histories:
        try:
            yield work(history)
        except Exception as error:
            _note(failed, history.point.name, error)


def _note(failed: dict[str, str], point: str, error: Exception) -> None:
    logger.error("point %s failed", point, exc_info=error)
    failed[point] = f"{type(error).__name__}: {error}"[:500]
