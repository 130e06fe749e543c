"""What became of a command, and of an import."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...domain.commands import Command
from ...domain.documents import Refusal
from ...domain.layouts import Options
from ...domain.values.named_fields import named_fields
from ...domain.values.phrases import Phrase
from ...projections.corrections.movements import Movement

Described = tuple[tuple[str, Any], ...]
"""What a row says of a contract beside its command, such as the customer, by field."""


class Origin(NamedTuple):
    file: str | None = None
    line: int | None = None
    listed: bool = False
    """A row of a list that is imported again and again, so that it may have come before."""
    uploaded: bool = False
    """Its file was given as bytes, so it may not name a file of this machine."""
    described: Described = ()
    after: int | None = None
    """The position at which the import of its file began."""
    again: bool = False
    """Its very file was imported before, and left this row nothing to do."""


@named_fields
class Outcome(NamedTuple):
    """What became of a command. It is false if that was refused, or if any point failed."""

    position: int
    """Of the event that it recorded: for a repeated command, the first time."""
    refusal: Refusal | None = None
    repeated: bool = False
    warnings: tuple[Phrase, ...] = ()
    documents: int = 0
    """How many it issued."""
    failed: Mapping[str, str] = {}
    """The points that a closing or a settlement could not compute, each with the cause."""

    movements: tuple[Movement, ...] = ()
    """The amounts that it would change. Only `check` gives them."""

    @property
    def accepted(self) -> bool:
        return self.refusal is None

    def __bool__(self) -> bool:
        return self.accepted and not self.failed


@named_fields
class TableRead(NamedTuple):
    """How one table of an import was understood."""

    table: str
    """Its file, and its sheet if that has several."""
    kind: str
    """It is history, points, parties, charges, readings, quarter-hours or billed."""
    header: tuple[str, ...]
    columns: tuple[tuple[str, str | None], ...]
    """Each heading with its role, or with None if it is not read."""
    options: Options
    """Those that it was read with, as a layout keeps them."""


@named_fields
class ImportEntry(NamedTuple):
    """One thing that an import has entered, in a sentence."""

    point: str | None
    summary: Phrase


@dataclass
class ImportResult:
    accepted: int = 0
    repeated: int = 0
    documents: int = 0
    refusals: list[Refusal] = field(default_factory=list)
    warnings: list[Phrase] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    """Files that were imported before."""
    failed: dict[str, str] = field(default_factory=dict)
    tables: list[TableRead] = field(default_factory=list)
    entries: list[ImportEntry] = field(default_factory=list)
    """The first events that it has recorded, for a preview."""

    def _add(self, other: "ImportResult") -> None:
        self.accepted += other.accepted
        self.repeated += other.repeated
        self.documents += other.documents
        self.refusals += other.refusals
        self.failed |= other.failed
        for warning in other.warnings:
            self._warn(warning)

    def _count(self, outcome: Outcome) -> None:
        if outcome.refusal:
            self.refusals.append(outcome.refusal)
        elif outcome.repeated:
            self.repeated += 1
        else:
            self.accepted += 1
        self.documents += outcome.documents
        self.failed |= outcome.failed
        for warning in outcome.warnings:
            self._warn(warning)

    def _warn(self, warning: Phrase) -> None:
        if warning not in self.warnings[-50:]:
            self.warnings.append(warning)


Submitted = tuple[Command, Origin]
