"""Telling a host how long work goes on."""

import inspect
from collections.abc import Callable

Callback = Callable[[str, int], object] | Callable[[str, int, int | None], object]
"""It is told a noun, how many more of those are done, and their total if it needs a third value."""


class Progress:
    """The counts that are told with a total add up to it, unless the work is cut short."""

    def __init__(self, callback: Callback | None = None) -> None:
        self._callback: Callable[..., object] | None = callback
        self.with_totals = callback is not None and _needs_a_total(callback)

    def __call__(self, what: str, count: int, total: int | None = None) -> None:
        if self._callback is not None:
            self._callback(*((what, count, total) if self.with_totals else (what, count)))


def _needs_a_total(callback: Callback) -> bool:
    try:
        inspect.signature(callback).bind("", 0)
    except ValueError:  # some built-in functions, such as print, may have no signature
        return False
    except TypeError:
        return True
    return False
