"""Work that goes on in a thread of its own, whether or not anybody is looking."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from .... import KapacitaError
from ..roles import Visitor

KEPT = {True: 50, False: 5}
"""How many finished forms, and how many other finished jobs, are kept for each visitor."""


@dataclass(eq=False)
class Job:
    title: str
    """The key of a message."""
    address: str
    """The page that shows its progress, and then its result."""
    is_form: bool = False
    state: object = None
    """That of the store, which a job that only reads has begun with."""
    counting: str | None = None
    done: int = 0
    total: int | None = None
    result: Any = None
    error: Exception | None = None
    was_slow: bool = False
    was_shown: bool = False
    _ended: threading.Event = field(default_factory=threading.Event)

    @property
    def is_running(self) -> bool:
        return not self._ended.is_set()

    def wait(self, seconds: float) -> bool:
        """Tell whether it has ended, once it has had so long."""
        return self._ended.wait(seconds)

    def count(self, what: str, more: int, total: int | None) -> None:
        """Take a ledger's progress, in which each piece of work counts from zero."""
        if what != self.counting or total != self.total or self.done == total:
            self.counting, self.done, self.total = what, 0, total
        self.done += more

    def run(self, work: "Callable[[Job], object]") -> None:
        try:
            self.result = work(self)
        except Exception as error:
            if not isinstance(error, KapacitaError):
                logging.getLogger("kapacita").exception("%s has failed", self.title)
            self.error = error
        finally:
            self._ended.set()


class Jobs:
    """Each visitor's jobs, which nobody else can see. They last as long as the process does."""

    def __init__(self) -> None:
        self._jobs: dict[Visitor, dict[str, Job]] = {}
        self._lock = threading.Lock()

    def of(self, visitor: Visitor) -> list[Job]:
        """Return them with the latest first."""
        with self._lock:
            return list(reversed(self._jobs.get(visitor, {}).values()))

    def running(self, visitor: Visitor) -> list[Job]:
        return [job for job in self.of(visitor) if job.is_running]

    def get(self, visitor: Visitor, key: str) -> Job | None:
        with self._lock:
            return self._jobs.get(visitor, {}).get(key)

    def start(
        self,
        visitor: Visitor,
        key: str,
        job: Job,
        work: Callable[[Job], object],
        *,
        unless: Callable[[Job], bool],
    ) -> Job:
        """Start a job, but return the one under that key if it still runs or `unless` keeps it."""
        with self._lock:
            own = self._jobs.setdefault(visitor, {})
            if (earlier := own.get(key)) and (earlier.is_running or unless(earlier)):
                return earlier
            own.pop(key, None)
            alike = [k for k, it in own.items() if it.is_form == job.is_form and not it.is_running]
            for old in alike[: -KEPT[job.is_form]]:
                del own[old]
            own[key] = job
        threading.Thread(target=job.run, args=(work,), daemon=True).start()
        return job
