"""Faults. A refused request is no fault: it is an outcome."""

from collections.abc import Iterable
from typing import NamedTuple

from ..locales import Language, Told, joined, message_of, retold
from .values.named_fields import named_fields


@named_fields
class Problem(NamedTuple):
    """One thing that is wrong with some input."""

    code: str
    field: str | None
    """A command's field, a rulebook's dotted key or an argument, if the fault lies in one."""
    en: str
    sk: str

    def text(self, lang: Language = "en") -> str:
        return self.sk if lang == "sk" else self.en


@named_fields
class OpenColumn(NamedTuple):
    """A column that is not known, and that a user must map or ignore before its table is read."""

    table: str
    """The file, and the sheet if it has several."""
    heading: str
    """As the options `column` and `ignore_column` take it."""
    roles: tuple[str, ...]
    """Those that it could have."""
    examples: tuple[str, ...]
    """Its first cells."""


def _problem(text: str) -> Problem:
    code, field = (text.code, text.field) if isinstance(text, Told) else (None, None)
    return Problem(code or "unusable-input", field, retold(text, "en"), retold(text, "sk"))


class KapacitaError(Exception):
    """Anything that Kapacita raises on purpose. The message is fit to show to a user."""

    def text(self, lang: Language = "en") -> str:
        """Return the message in that language."""
        return retold(message_of(self), lang)


class InputError(KapacitaError):
    """Unusable input. Nothing was stored."""

    def __init__(
        self, problems: str | Iterable[str], open_columns: Iterable[OpenColumn] = ()
    ) -> None:
        self.open_columns = tuple(open_columns)
        self.told = (problems,) if isinstance(problems, str) else tuple(problems)
        self.problems = tuple(map(str, self.told))
        super().__init__(joined("\n", *self.told))

    def __str__(self) -> str:
        return "\n".join(self.problems)

    @property
    def errors(self) -> tuple[Problem, ...]:
        """The same problems, each with its code, its field and its text in both languages."""
        return tuple(map(_problem, self.told))


class NotFoundError(InputError):
    """The store has nothing of that name or number."""


class StoreError(KapacitaError):
    """The store cannot be opened, read or written."""


class StoreBusyError(StoreError):
    """Another writer holds the store. Trying again is safe."""


class LogMovedError(KapacitaError):
    """A write was to go ahead only if the log had not moved, and it has. Nothing was stored."""
