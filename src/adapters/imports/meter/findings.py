"""What reading one feed has found: errors, and values that it passed over."""

from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import polars as pl

from ....domain.values.phrases import Phrase, say
from ....locales import tell
from ...tables.problems import Problems, at_row, column_letter, printable
from .feeds import Feed
from .stamps import JOIN

_EXAMPLES = 5
_ERRORS = 50  # of one kind, in one block


class MeterFindings:
    def __init__(self, feed: Feed, problems: Problems) -> None:
        self.feed, self.problems = feed, problems
        self.counts = Counter[str]()
        """How many rows each kind of warning concerns."""
        self._examples: dict[str, list[int]] = {}
        self._statuses: dict[str, None] = {}
        self.passed_over: dict[str, None] = {}
        """The points that were not asked for."""
        self.has_other_rows = False
        """Whether some rows are marked as those of another series."""

    def place(self, role: str, row: int | None = None) -> str:
        place = self.feed.place if row is None else at_row(self.feed.place, row)
        if (index := self.feed.scheme.columns.get(role)) is None:
            return place
        return tell("meter.in-column", place=place, column=column_letter(index))

    def fail(self, rows: pl.DataFrame, role: str, cause: str | Callable[[str], str]) -> None:
        """Add an error for each row. A `cause` that is a function gets the cell's text."""
        for row, cell in rows.select("row", pl.col(role).alias("cell")).head(_ERRORS).iter_rows():
            why = cause if isinstance(cause, str) else cause("" if cell is None else str(cell))
            self.problems.add(self.place(role, row), why, role)
        if rows.height > _ERRORS:
            more = tell("meter.more-rows", count=rows.height - _ERRORS)
            self.problems.add(self.place(role), more)

    def fail_with(self, rows: pl.DataFrame, role: str, key: str, **values: object) -> None:
        """Add an error for each row, in a sentence that gets the cell as `text`."""
        self.fail(rows, role, lambda cell: tell(key, text=cell.replace(JOIN, " ")[:60], **values))

    def note(self, kind: str, rows: pl.Series) -> None:
        """Add a warning, which counts the rows and names the first few."""
        if len(rows):
            self.counts[kind] += len(rows)
            examples = [*self._examples.get(kind, ()), *rows.head(_EXAMPLES)]
            self._examples[kind] = examples[:_EXAMPLES]

    def note_statuses(self, unknown: list[str]) -> None:
        self._statuses |= dict.fromkeys(unknown[: _EXAMPLES + 1])

    @property
    def unknown_statuses(self) -> str:
        shown = [repr(status[:60]) for status in sorted(self._statuses)]
        return ", ".join(shown[:_EXAMPLES] + ["…"] * (len(shown) > _EXAMPLES))

    def warnings(self) -> Iterator[Phrase]:
        file = printable(Path(self.feed.place).name)
        for kind, count in self.counts.items():
            examples = self._examples[kind]
            rows = ", ".join(map(str, examples)) + (", …" if count > len(examples) else "")
            yield say(f"meter.{kind}", file=file, count=count, name=rows)
        if self._statuses:
            yield say("meter.unknown-status", file=file, name=self.unknown_statuses)
