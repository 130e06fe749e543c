"""Faults. A refused request is no fault: it is an outcome."""

from collections.abc import Iterable


class KapacitaError(Exception):
    """Anything that Kapacita raises on purpose. The message is fit to show to a user."""


class InputError(KapacitaError):
    """Unusable input. Nothing was stored."""

    def __init__(self, problems: str | Iterable[str]) -> None:
        self.problems = (problems,) if isinstance(problems, str) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(self.problems)


class NotFoundError(InputError):
    """The store has nothing of that name or number."""


class StoreError(KapacitaError):
    """The store cannot be opened, read or written."""


class StoreBusyError(StoreError):
    """Another writer holds the store. Trying again is safe."""


class LogMovedError(KapacitaError):
    """A write was to go ahead only if the log had not moved, and it has. Nothing was stored."""
