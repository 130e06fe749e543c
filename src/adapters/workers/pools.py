"""Running parts on local processes or a Dask cluster. The scheduling is theirs."""

import gc
import logging
import multiprocessing
import os
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeVar

from ...domain.errors import InputError, KapacitaError
from ...locales import Language, language, speaking, tell
from . import ctrl_c

Part = TypeVar("Part")
Result = TypeVar("Result")
_LOOK_EVERY_SECONDS = 0.5


@dataclass(frozen=True)
class Workers:
    processes: int = 1
    scheduler: str | None = None
    wait: float = 30
    """Seconds for which a cluster may be without any worker."""

    @property
    def parallel(self) -> bool:
        return self.processes > 1 or self.scheduler is not None


class _Pool(NamedTuple):
    submit: Callable[..., "Future[Any]"]
    result_of: Callable[["Future[Any]"], Any]
    width: int
    """How many parts can run at once."""


def _end_with_the_caller() -> None:
    """End this worker when its caller is killed, or it would wait for more work for ever."""
    if caller := multiprocessing.parent_process():
        caller.join()
        os._exit(1)


def _start(silent: bool) -> None:
    ctrl_c.ignore()
    threading.Thread(target=_end_with_the_caller, daemon=True).start()
    gc.set_threshold(20_000)  # histories are many small objects, with few cycles
    if silent:  # as the caller is, or the worker would print its log straight to the terminal
        logging.getLogger("kapacita").addHandler(logging.NullHandler())


def _shut_down(pool: ProcessPoolExecutor) -> None:
    with ctrl_c.held_back():  # a pool that is interrupted here hangs when the process ends
        pool.shutdown(cancel_futures=True)


@contextmanager
def _local_pool(processes: int) -> Iterator[_Pool]:
    handlers = logging.getLogger("kapacita").handlers
    silent = any(isinstance(handler, logging.NullHandler) for handler in handlers)
    # A fork would inherit the writer's open connection and polars' threads.
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start, (silent,))

    def submit(work: Callable[..., Result], *arguments: Any) -> "Future[Result]":
        with ctrl_c.held_back():  # it may start a worker
            if ctrl_c.stops_this_process():
                return pool.submit(ctrl_c.may_stop, work, *arguments)
            return pool.submit(work, *arguments)

    try:
        yield _Pool(submit, Future.result, processes)
    except BrokenExecutor:
        raise KapacitaError(tell("workers.died")) from None
    except (KeyboardInterrupt, GeneratorExit):
        with suppress(KeyboardInterrupt):  # we are stopping already
            _shut_down(pool)
        raise
    finally:
        _shut_down(pool)


@contextmanager
def _dask_pool(scheduler: str, wait: float) -> Iterator[_Pool]:
    try:
        import distributed
    except ImportError:
        raise InputError(tell("workers.need-dask")) from None
    dask: Any = distributed
    try:
        client = dask.Client(scheduler, timeout=20, set_as_default=False)
    except (OSError, ValueError) as error:
        raise KapacitaError(tell("workers.unreachable", cause=error)) from None

    def result_of(future: Any) -> Any:
        """Wait for a result. An adaptive cluster starts workers only once it has work."""
        unmanned = 0.0
        while unmanned <= wait:
            try:
                return future.result(timeout=_LOOK_EVERY_SECONDS)
            except TimeoutError:
                if future.done():
                    return future.result()
                unmanned = 0 if client.nthreads() else unmanned + _LOOK_EVERY_SECONDS
        raise KapacitaError(tell("workers.none", seconds=f"{wait:g}"))

    with client:
        try:
            threads = max(sum(client.nthreads().values()), 1)
            yield _Pool(partial(client.submit, pure=False), result_of, threads)
        except dask.KilledWorker:
            raise KapacitaError(tell("workers.died")) from None
        except Exception as error:
            if client.status == "running" and not isinstance(error, CancelledError):
                raise
            raise KapacitaError(tell("workers.scheduler-lost")) from None


def _on_a_worker(lang: Language, work: Callable[[Part], Result], part: Part) -> Result:
    with speaking(lang):
        return work(part)


def in_order(
    workers: Workers, work: Callable[[Part], Result], parts: Iterable[Part]
) -> Generator[Result, None, None]:
    """Yield the result of each part, in order. Only a few run ahead, so memory stays flat."""
    with (
        _dask_pool(workers.scheduler, workers.wait)
        if workers.scheduler
        else _local_pool(workers.processes)
    ) as pool:
        ahead: deque[Future[Result]] = deque()
        for part in parts:
            ahead.append(pool.submit(_on_a_worker, language(), work, part))
            if len(ahead) > 2 * pool.width:
                yield pool.result_of(ahead.popleft())
        while ahead:
            yield pool.result_of(ahead.popleft())
