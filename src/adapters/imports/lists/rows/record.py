"""The fields of one command, as a table gave them."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(slots=True)
class ListedRow:
    row: int
    given: dict[str, Any] = field(default_factory=dict)
    """Quantities are numbers in their fields' units. The rest is still text."""
    columns: dict[str, int] = field(default_factory=dict)
    """Where each field stood, if not under its own heading."""
    faulty: frozenset[str] = frozenset()
    """The fields whose errors have been reported."""

    def copy(self) -> "ListedRow":
        return ListedRow(self.row, dict(self.given), dict(self.columns), self.faulty)


class RowCounts:
    """Rows that one warning counts. It names the first few."""

    _MOST_NAMED = 10

    def __init__(self) -> None:
        self.count = 0
        self._rows: list[int] = []

    def add(self, row: int) -> None:
        self.count += 1
        if self.count <= self._MOST_NAMED:
            self._rows.append(row)

    def __str__(self) -> str:
        return ", ".join(map(str, self._rows)) + (", …" if self.count > len(self._rows) else "")
