"""Each kind of meter file as blocks of rows, with columns named by their role."""

import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import islice
from typing import Any

import polars as pl

from ...domain.calendar import DAY, SLOVAKIA
from ...domain.errors import InputError
from ...domain.profile import QUARTER, midnight
from ..files import values
from ..files.options import FileOptions
from ..files.source import Source
from ..files.tables import MOST_LINE, Table
from .layouts import HINT, Layout, is_header, layout_of
from .stamps import JOIN

BLOCK_BYTES = 2**24
BLOCK_ROWS = 2**19
MOST_ROWS = 200_000_000


@dataclass
class Feed:
    """`blocks` can be read again. Each has `row`, `stamp` and `power`, and may have more."""

    place: str
    layout: Layout
    blocks: Callable[[], Iterator[pl.DataFrame]]
    mark: values.Mark | None = "."
    first_column: int = 0
    skipped: Sequence[str] = ()
    """The other sheets of its workbook that were not read."""


def _by_role(cells: pl.DataFrame, first_row: int, layout: Layout, place: str) -> pl.DataFrame:
    if first_row + cells.height > MOST_ROWS:
        raise InputError(f"{place}: more than the limit of {MOST_ROWS} rows")
    chosen = [cells.to_series(index).alias(role) for role, index in layout.columns.items()]
    if "surplus" in cells.columns:
        chosen.append(cells["surplus"])
    block = pl.DataFrame(chosen).with_row_index("row", first_row)
    if layout.wide:
        return _lengthened(block, cells[:, layout.wide], layout, place)
    if "date" in block.columns:
        parts = (pl.col(name).cast(pl.String) for name in ("date", "stamp"))
        block = block.with_columns(stamp=pl.concat_str(*parts, separator=JOIN)).drop("date")
    return block


def _lengthened(
    block: pl.DataFrame, wide: pl.DataFrame, layout: Layout, place: str
) -> pl.DataFrame:
    """One row a day becomes one row a quarter-hour."""
    rows: dict[str, list[Any]] = {"row": [], "point": [], "stamp": [], "power": []}
    for head, cells in zip(
        block.iter_rows(named=True), wide.cast(pl.String).iter_rows(), strict=True
    ):
        if not head["date"] and not any(cells):
            continue
        try:
            day = values.day(str(head["date"]))
            start = midnight(day)
            count = (midnight(day + DAY) - start) // QUARTER
        except (ValueError, OverflowError) as error:
            raise InputError(f"{place}, row {head['row']}: {error}") from None
        filled = [(cell or "").strip() for cell in cells]
        if count == 92 and not any(filled[8:12]) and any(filled[92:]):
            del filled[8:12]  # the hour that does not exist is left empty
        if count == 100 and len(filled) == 96:
            if not layout.by_clock:
                raise InputError(f"{place}, row {head['row']}: {day} has 100 quarter-hours, not 96")
            filled[12:12] = [""] * 4  # the repeated hour has no columns
        if any(filled[count:]) or head.get("surplus"):
            raise InputError(
                f"{place}, row {head['row']}: more values than {day} has quarter-hours"
            )
        for n, cell in enumerate(filled[:count]):
            stamp = (start + timedelta(minutes=15 * n)).astimezone(SLOVAKIA).isoformat()
            for name, value in zip(
                rows, (head["row"], head.get("point"), stamp, cell), strict=True
            ):
                rows[name].append(value)
    schema = {"row": pl.UInt32, "point": pl.String, "stamp": pl.String, "power": pl.String}
    long = pl.DataFrame(rows, schema=schema, strict=False)
    return long if "point" in block.columns else long.drop("point")


def table_feed(source: Source, table: Table, options: FileOptions) -> Feed | None:
    top = table.top()
    at = next((n for n, (_, cells) in enumerate(top) if is_header(cells, options)), None)
    if at is None:
        return None
    header_row, titles = top[at]
    layout = layout_of(table.place, titles, [cells for _, cells in top[:at]], options)

    def blocks() -> Iterator[pl.DataFrame]:
        row = header_row + 1
        whole = table.cells
        for cells in (
            _csv_blocks(source, table, header_row, len(titles))
            if whole is None
            else [whole[header_row:]]
        ):
            yield _by_role(cells, row, layout, table.place)
            row += cells.height

    mark = options.decimal or table.usual_mark
    if table.separator and not options.decimal:
        columns = layout.wide or [layout.columns[series] for series in layout.factors]
        sample = (cells for _, cells in islice(table.rows(), at + 1, 2000))
        mark = values.decimal_mark((c[n] for c in sample for n in columns if n < len(c)), mark)
    return Feed(table.place, layout, blocks, mark, table.first_column)


def _csv_blocks(
    source: Source, table: Table, header_row: int, width: int
) -> Iterator[pl.DataFrame]:
    """One more column than the header has shows a row with too many fields."""
    separator = table.separator or ","
    header = separator.join([*(f"c{n}" for n in range(width)), "surplus"]).encode() + b"\n"
    with source.path.open("rb") as file:
        for _ in range(header_row):
            file.readline()
        while block := file.read(BLOCK_BYTES):
            rest = file.readline(MOST_LINE)
            if len(rest) == MOST_LINE:
                raise InputError(f"{table.place}: a row is longer than {MOST_LINE} characters")
            try:
                yield pl.read_csv(
                    io.BytesIO(b"".join((header, block, rest))),
                    separator=separator,
                    infer_schema=False,
                    truncate_ragged_lines=True,
                )
            except pl.exceptions.PolarsError as error:
                for _ in table.rows():  # slower, but it names the row
                    pass
                raise InputError(f"{table.place}: not valid CSV: {str(error)[:200]}") from None


def frame_feed(place: str, frame: pl.LazyFrame | pl.DataFrame, options: FileOptions) -> Feed:
    try:
        titles = frame.collect_schema().names()
        height = frame.lazy().select(pl.len()).collect().item()
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise InputError(f"{place}: cannot be read: {str(error)[:200]}") from None
    if not is_header(titles, options):
        raise InputError(f"{place}: no columns of times and values were recognised; {HINT}")
    if height > MOST_ROWS:
        raise InputError(f"{place}: more than the limit of {MOST_ROWS} rows")
    layout = layout_of(place, titles, (), options)

    def blocks() -> Iterator[pl.DataFrame]:
        for start in range(0, height, BLOCK_ROWS):
            part = frame.slice(start, BLOCK_ROWS)
            cells = part.collect() if isinstance(part, pl.LazyFrame) else part
            yield _by_role(cells, start + 1, layout, place)

    return Feed(place, layout, blocks, options.decimal or ".")
