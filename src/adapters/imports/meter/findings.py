"""What reading one feed has found: errors, and values that it passed over."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

from ....domain.values.phrases import Phrase, say
from ....locales import tell
from ...tables.problems import Problems, at_row, column_letter, printable
from .feeds import Feed
from .stamps import JOIN

_EXAMPLES = 5
_ERRORS = 50  # of one kind, in one block


@dataclass
class Noted:
    """For each kind of warning, how many rows it concerns and the first few."""

    counts: Counter[str] = field(default_factory=Counter)
    rows: dict[str, list[int]] = field(default_factory=dict)
    statuses: dict[str, None] = field(default_factory=dict)

    def add(self, kind: str, count: int, first: Iterable[int]) -> None:
        self.counts[kind] += count
        self.rows[kind] = [*self.rows.get(kind, ()), *first][:_EXAMPLES]


class MeterFindings:
    def __init__(self, feed: Feed, problems: Problems) -> None:
        self.feed, self.problems = feed, problems
        self.noted = Noted()

    def place(self, role: str, row: int | None = None) -> str:
        place = self.feed.place if row is None else at_row(self.feed.place, row)
        if (index := self.feed.layout.columns.get(role)) is None:
            return place
        letter = column_letter(index + self.feed.first_column)
        return tell("meter.in-column", place=place, column=letter)

    def fail(self, rows: pl.DataFrame, role: str, cause: str | Callable[[str], str]) -> None:
        """An error for each of the rows. A function is given the text of its cell in that role."""
        for row, cell in rows.select("row", pl.col(role).alias("cell")).head(_ERRORS).iter_rows():
            why = cause if isinstance(cause, str) else cause("" if cell is None else str(cell))
            self.problems.add(self.place(role, row), why)
        if rows.height > _ERRORS:
            more = tell("meter.more-rows", count=rows.height - _ERRORS)
            self.problems.add(self.place(role), more)

    def fail_with(self, rows: pl.DataFrame, role: str, key: str, **values: object) -> None:
        """The sentence is given the cell as `text`."""
        self.fail(rows, role, lambda cell: tell(key, text=cell.replace(JOIN, " ")[:60], **values))

    def note(self, kind: str, rows: pl.Series) -> None:
        """A warning, which counts the rows and names the first few."""
        if len(rows):
            self.noted.add(kind, len(rows), rows.head(_EXAMPLES))

    def take_in(self, later: Noted) -> None:
        """What a worker has noted of later rows."""
        for kind, count in later.counts.items():
            self.noted.add(kind, count, later.rows[kind])
        self.noted.statuses |= later.statuses

    def note_statuses(self, unknown: list[str]) -> None:
        self.noted.statuses |= dict.fromkeys(unknown[: _EXAMPLES + 1])

    @property
    def unknown_statuses(self) -> str:
        shown = [repr(status[:60]) for status in sorted(self.noted.statuses)]
        return ", ".join(shown[:_EXAMPLES] + ["…"] * (len(shown) > _EXAMPLES))

    def warnings(self) -> Iterator[Phrase]:
        file = printable(Path(self.feed.place).name)
        for kind, count in self.noted.counts.items():
            examples = self.noted.rows[kind]
            rows = ", ".join(map(str, examples)) + (", …" if count > len(examples) else "")
            yield say(f"meter.{kind}", file=file, count=count, name=rows)
        if self.noted.statuses:
            yield say("meter.unknown-status", file=file, name=self.unknown_statuses)
