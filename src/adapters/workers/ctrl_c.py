"""A terminal sends Ctrl-C to the local workers too. It should stop only the part that one is on.

A worker that is starting or idle would print a traceback, and one that is handing back a result
would leave half of it in the pipe.
"""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

Result = TypeVar("Result")
_CAN_HOLD = hasattr(signal, "pthread_sigmask")


@contextmanager
def held_back() -> Iterator[None]:
    """Until the block ends. A process that is started in it begins with Ctrl-C held back too."""
    if not _CAN_HOLD:
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def ignore() -> None:
    """For a new worker. It also drops one that was held back."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if _CAN_HOLD:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})


def stops_this_process() -> bool:
    """A host may handle it in its own way, and go on."""
    return signal.getsignal(signal.SIGINT) is signal.default_int_handler


def may_stop(work: Callable[..., Result], *arguments: Any) -> Result:
    """On a worker. The pool hands the interruption to the caller, as it does any error."""
    try:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        return work(*arguments)
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
