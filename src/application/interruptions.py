"""A signal's exception, such as that of Ctrl-C, can come at a moment when it cannot be passed on.

Python drops one that comes in a finalizer. pydantic drops one that comes as it writes a Decimal,
and writes "<unprintable Decimal object>" for the number. Both tell only `sys.unraisablehook`.
Anywhere else in its serializer, pydantic raises an error of its own, which only names the signal's.
"""

import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal

_PYDANTICS = "PydanticSerializationError"  # by its name, since `--help` does not import pydantic
_NAMED = re.compile(r": (KeyboardInterrupt|SystemExit): (.*)", re.DOTALL)


def _gets_signals() -> bool:
    return threading.current_thread() is threading.main_thread()


class _Hook:
    def __init__(self) -> None:
        self.usual = sys.unraisablehook
        self.dropped: BaseException | None = None

    def __call__(self, told: "sys.UnraisableHookArgs") -> None:
        stops = isinstance(told.exc_value, KeyboardInterrupt | SystemExit)
        if _gets_signals() and (stops or isinstance(told.object, Decimal)):
            self.dropped = self.dropped or told.exc_value
        else:
            self.usual(told)


@contextmanager
def interruptible() -> Iterator[None]:
    """An interruption that is dropped within the block is raised at its end."""
    hook = _Hook()
    try:
        if _gets_signals() and not isinstance(hook.usual, _Hook):
            sys.unraisablehook = hook
        yield
        stop_if_interrupted()
    except Exception as error:
        stop_if_interrupted(error)
        raise
    finally:
        if sys.unraisablehook is hook:
            sys.unraisablehook = hook.usual


def stop_if_interrupted(error: Exception | None = None) -> None:
    """Raise the interruption that was dropped, or the one that `error` stands for."""
    if isinstance(hook := sys.unraisablehook, _Hook) and hook.dropped and _gets_signals():
        raise hook.dropped from None
    if type(error).__name__ == _PYDANTICS and (named := _NAMED.search(str(error))):
        name, text = named.groups()
        given = [int(text)] if re.fullmatch("-?[0-9]+", text) else [text] if text else []
        raise (SystemExit if name == "SystemExit" else KeyboardInterrupt)(*given) from None
