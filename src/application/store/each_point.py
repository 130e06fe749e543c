"""Working on many points, so that one point's failure stops no other."""

import logging
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ...domain.errors import StoreError
from ...locales import in_english
from ...projections.history import History

logger = logging.getLogger("kapacita")
Load = Callable[[list[str]], Iterable[History]]


def each_point(
    points: list[str],
    load: Load,
    work: Callable[[History], Any],
    failed: dict[str, str],
) -> Iterator[Any]:
    """One point's failure is noted in `failed`, and stops no other.

    A closing stores what is noted, so the work is done in English whatever the user's language.
    """
    histories = _lazily(load, points)
    for n in range(len(points)):
        try:
            history = in_english(next, histories)
        except (StoreError, ArithmeticError, LookupError, ValueError, AssertionError) as error:
            if len(points) == 1:
                note_failure(failed, points[0], error)
                return
            for point in points[n:]:
                yield from each_point([point], load, work, failed)
            return
        try:
            result = in_english(work, history)
        except Exception as error:
            note_failure(failed, history.point.name, error)
        else:
            yield result


def _lazily(load: Load, points: list[str]) -> Iterator[History]:
    yield from load(points)


def note_failure(failed: dict[str, str], point: str, error: Exception) -> None:
    logger.error("point %s failed", point, exc_info=error)
    failed[point] = f"{type(error).__name__}: {error}"[:500]
