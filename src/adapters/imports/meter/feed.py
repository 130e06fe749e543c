"""A table of meter data, with what reading it has found: errors, and values passed over."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

from ....domain.metering.profile_day import Version
from ....locales import tell
from ...tables.problems import ColumnError, Problems, at_row, first_few, quoted
from ...tables.values import Mark
from .remarks import Remarks
from .scheme import Scheme
from .stamps import JOIN


@dataclass
class Feed:
    """Its blocks can be read again. Each has `row`, `point`, `stamp` and the lead series."""

    place: str
    scheme: Scheme
    blocks: Callable[[], Iterator[pl.DataFrame]]
    problems: Problems
    """Its own and those of its companions, apart from the run's."""
    mark: Mark | None = "."
    remarks: Remarks | None = None
    companions: Sequence["Feed"] = ()
    """Further series, with time stamps of their own."""
    version: Version | None = None
    """The version of a message from the market operator."""
    statuses: set[str] = field(default_factory=set)
    """Those that are not known."""
    passed_over: dict[str, None] = field(default_factory=dict)
    """The points that were not asked for."""
    has_other_rows: bool = False
    """Whether some rows are marked as those of another series."""

    def place_of(self, role: str, row: int) -> str:
        column = self.scheme.columns.get(role)
        return at_row(self.place, row, column.index if column else None)

    def read(
        self,
        block: pl.DataFrame,
        role: str,
        reader: Callable[[str], object],
        dtype: type[pl.DataType] = pl.Null,
        where: pl.Expr | pl.Series | bool = True,
    ) -> pl.Series:
        """Return what `reader` makes of a role's cells, calling it once for each text.

        A cell for which it raises a `ValueError` is an error, and gives a null.
        """
        rows = block.select("row", pl.when(where).then(pl.col(role).cast(pl.String).fill_null("")))
        texts, found, errors = rows[role].unique(maintain_order=True).drop_nulls(), [], {}
        for text in texts:
            try:
                found.append(reader(text))
            except ValueError as error:
                found.append(None)
                errors[text] = error
        if errors:
            wrong = rows.filter(pl.col(role).is_in(list(errors)))
            is_of_all = all(isinstance(error, ColumnError) for error in errors.values())
            for row, text in (wrong.head(1) if is_of_all else wrong).iter_rows():
                self.problems.add(self.place_of(role, row), errors[text], role)
        return rows[role].replace_strict(texts, pl.Series(found, dtype=dtype), default=None)

    def fail(self, rows: pl.DataFrame, role: str, key: str, **values: object) -> None:
        """Add an error for each row, in a sentence that gets the cell as `text`."""
        for row, cell in rows.select("row", role).iter_rows():
            cause = tell(key, text=str(cell).replace(JOIN, " ")[:60], **values)
            self.problems.add(self.place_of(role, row), cause, role)

    def note(self, kind: str, rows: pl.Series) -> None:
        """Add a warning, which counts the rows and names the first few."""
        self.problems.count(f"meter.{kind}", Path(self.place).name, *rows)

    @property
    def unknown_statuses(self) -> str:
        return first_few(list(map(quoted, sorted(self.statuses))))
