"""Running parts on local processes or a Dask cluster. The scheduling is theirs."""

import multiprocessing
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from ..domain.errors import InputError, KapacitaError

Part = TypeVar("Part")
Result = TypeVar("Result")
Submit = Callable[..., "Future[Any]"]


@dataclass(frozen=True)
class Workers:
    processes: int = 1
    scheduler: str | None = None

    @property
    def parallel(self) -> bool:
        return self.processes > 1 or self.scheduler is not None


@contextmanager
def _pool(workers: Workers) -> Iterator[tuple[Submit, int, tuple[type[Exception], ...]]]:
    """How to submit, how many parts can run at once, and what a lost worker raises."""
    if not workers.scheduler:
        # A fork would inherit the writer's open connection and polars' threads.
        context = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(workers.processes, mp_context=context)
        try:
            yield pool.submit, workers.processes, (BrokenExecutor,)
        finally:
            pool.shutdown(cancel_futures=True)
        return
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install the extra 'dask'") from None
    dask: Any = distributed
    try:
        client = dask.Client(workers.scheduler, timeout=20, set_as_default=False)
    except (OSError, ValueError) as error:
        raise KapacitaError(f"the Dask scheduler cannot be reached: {error}") from None
    with client:
        threads = max(sum(client.nthreads().values()), 1)
        yield partial(client.submit, pure=False), threads, (dask.KilledWorker,)


def in_order(
    workers: Workers, work: Callable[[Part], Result], parts: Iterable[Part]
) -> Iterator[Result]:
    """Only a few parts are ahead at any time, so memory does not grow with the fleet."""
    with _pool(workers) as (submit, width, lost):
        ahead: deque[Future[Result]] = deque()
        try:
            for part in parts:
                ahead.append(submit(work, part))
                if len(ahead) > 2 * width:
                    yield ahead.popleft().result()
            while ahead:
                yield ahead.popleft().result()
        except lost:
            raise KapacitaError("a worker died, and nothing was stored; run it again") from None
