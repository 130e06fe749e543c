"""The rows of a CSV meter file below its header, as blocks of text cells."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import polars as pl

from ....locales import tell
from ...tables.problems import unusable
from ...tables.rows import MOST_LINE

BLOCK_BYTES = 2**24


class CsvText(NamedTuple):
    """A CSV file whose header is in row `header_row`, and has `width` columns."""

    place: str
    path: Path
    separator: str
    width: int
    header_row: int

    def blocks(self) -> Iterator[pl.DataFrame]:
        with self.path.open("rb") as file:
            for _ in range(self.header_row):
                file.readline()
            while chunk := file.read(BLOCK_BYTES):
                rest_of_row = file.readline(MOST_LINE)
                if len(rest_of_row) == MOST_LINE:
                    raise unusable(self.place, tell("meter.long-row", most=MOST_LINE))
                yield pl.read_csv(
                    b"".join((self._header(), chunk, rest_of_row)),
                    separator=self.separator,
                    infer_schema=False,
                    truncate_ragged_lines=True,
                )

    def _header(self) -> bytes:
        """Return a header with one column too many, which shows a row that is too wide."""
        names = *(f"c{n}" for n in range(self.width)), "surplus"
        return self.separator.join(names).encode() + b"\n"
