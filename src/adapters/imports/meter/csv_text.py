"""The rows of a CSV meter file below its header, as blocks of text cells."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import polars as pl

from ....locales import tell
from ...tables.problems import unusable
from ...tables.rows import MOST_LINE
from .read_ahead import one_ahead

BLOCK_BYTES = 2**24


class CsvText(NamedTuple):
    """The bytes from `start` up to `end`, which are whole rows. It can be sent to a worker."""

    place: str
    path: Path
    separator: str
    width: int
    first_row: int
    start: int
    end: int

    @classmethod
    def below(
        cls, header_row: int, place: str, path: Path, separator: str, width: int
    ) -> "CsvText":
        with path.open("rb") as file:
            for _ in range(header_row):
                file.readline()
            return cls(place, path, separator, width, header_row + 1, file.tell(), file.seek(0, 2))

    def chunks(self) -> Iterator[bytes]:
        with self.path.open("rb") as file:
            file.seek(self.start)
            while chunk := file.read(min(BLOCK_BYTES, self.end - file.tell())):
                rest = file.readline(min(MOST_LINE, self.end - file.tell()))
                if len(rest) == MOST_LINE:
                    raise unusable(self.place, tell("meter.long-row", most=MOST_LINE))
                yield b"".join((self._header(), chunk, rest))

    def _header(self) -> bytes:
        """One more column than the file's own has shows a row with too many fields."""
        names = *(f"c{n}" for n in range(self.width)), "surplus"
        return self.separator.join(names).encode() + b"\n"

    def parsed(self, chunk: bytes, columns: list[int] | None = None) -> pl.DataFrame:
        return pl.read_csv(
            chunk,
            separator=self.separator,
            columns=columns,
            infer_schema=False,
            truncate_ragged_lines=True,
        )

    def blocks(self) -> Iterator[pl.DataFrame]:
        return one_ahead(map(self.parsed, self.chunks()))
