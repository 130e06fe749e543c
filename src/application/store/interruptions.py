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
from contextvars import ContextVar
from decimal import Decimal

_NAMED = re.compile(r": (KeyboardInterrupt|SystemExit): (?:None$)?(.*)", re.DOTALL)


class _Call:
    dropped: BaseException | None = None


# An async host's calls overlap within the main thread, each in a context of its own.
_under_way: set[_Call] = set()
_latest: ContextVar[_Call | None] = ContextVar("kapacita.call", default=None)


def _this_call() -> _Call | None:
    return call if (call := _latest.get()) in _under_way else None


class _Hook:
    def __init__(self) -> None:
        self.usual = sys.unraisablehook

    def __call__(self, told: "sys.UnraisableHookArgs") -> None:
        stops = isinstance(told.exc_value, KeyboardInterrupt | SystemExit)
        if (stops or isinstance(told.object, Decimal)) and (call := _this_call()):
            call.dropped = call.dropped or told.exc_value
        else:
            self.usual(told)


@contextmanager
def interruptible() -> Iterator[None]:
    """An interruption that was dropped is raised at the end of the block, and of any within it."""
    call = _Call()
    gets_signals = threading.current_thread() is threading.main_thread()
    try:
        if gets_signals and not _this_call():
            _under_way.add(call)
            _latest.set(call)
            if not isinstance(sys.unraisablehook, _Hook):
                sys.unraisablehook = _Hook()
        yield
        stop_if_interrupted()
    except Exception as error:
        stop_if_interrupted(error)
        raise
    finally:
        _under_way.discard(call)
        call.dropped = None  # the context would keep it, with all the frames of its traceback
        if gets_signals and not _under_way and isinstance(hook := sys.unraisablehook, _Hook):
            sys.unraisablehook = hook.usual


def stop_if_interrupted(error: Exception | None = None) -> None:
    """Raise the interruption that was dropped, or the one that `error` may stand for.

    All our values can be written, so an error of the serializer stops the work in any case.
    """
    if (call := _this_call()) and call.dropped:
        raise call.dropped from None
    if error and type(error).__name__ == "PydanticSerializationError":  # `--help` has no pydantic
        if not (named := _NAMED.search(str(error))):
            raise error
        name, text = named.groups()
        given = [int(text)] if re.fullmatch("-?[0-9]+", text) else [text] if text else []
        raise (SystemExit if name == "SystemExit" else KeyboardInterrupt)(*given) from None
