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
    """Hold Ctrl-C back until the block ends, also in a process that is started within it."""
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
    """Make a new worker ignore Ctrl-C, and drop one that was held back."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if _CAN_HOLD:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})


def stops_this_process() -> bool:
    """Tell whether Ctrl-C stops this process. A host may handle it in its own way, and go on."""
    return signal.getsignal(signal.SIGINT) is signal.default_int_handler


def may_stop(work: Callable[..., Result], *arguments: Any) -> Result:
    """Do a worker's part so that Ctrl-C stops it. The pool hands that to the caller as an error."""
    try:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        return work(*arguments)
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
