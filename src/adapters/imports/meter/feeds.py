"""Each kind of meter file as blocks of rows, with columns named by their role."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

import polars as pl

from ....domain.errors import InputError
from ....domain.metering.profile_day import Version
from ....domain.values.phrases import Phrase
from ....locales import message_of, tell
from ...tables import values
from ...tables.cells import Number
from ...tables.options import FileOptions
from ...tables.problems import at_cell, unusable
from ...tables.rows import Table
from ...tables.source import Source
from .columns import roles_of
from .csv_text import CsvText
from .layouts import Layout, MeterHeader, is_header, is_row_of_units, layout_of
from .ratios import Ratio
from .stamps import JOIN, NTH
from .units import figure_and_unit
from .wide import lengthened

BLOCK_ROWS = 2**20
MOST_ROWS = 200_000_000
CELL = "cell_"
"""The prefix of each column of text, whatever its role, for rows that are no quarter-hour."""


@dataclass
class Feed:
    """One table of meter data, as blocks that can be read again.

    Each block has at least `row`, `stamp` and the lead series.
    """

    place: str
    layout: Layout
    blocks: Callable[[], Iterator[pl.DataFrame]]
    mark: values.Mark | None = "."
    first_column: int = 0
    companions: Sequence["Feed"] = ()
    """Further series, with time stamps of their own."""
    version: Version | None = None
    """The version of a message from the market operator."""
    warnings: Sequence[Phrase] = ()
    """Warnings about what else its file holds, and was not read."""
    top: Sequence[Sequence[str]] = ()
    """The rows of its title and header."""


def _too_many_rows(place: str) -> InputError:
    return unusable(place, tell("meter.too-many-rows", most=MOST_ROWS))


def _feed(
    place: str,
    layout: Layout,
    blocks: Callable[[Layout], Iterator[pl.DataFrame]],
    mark: values.Mark | None,
    first_column: int = 0,
    top: Sequence[Sequence[str]] = (),
) -> Feed:
    companions = [_feed(place, each, blocks, mark, first_column, top) for each in layout.companions]
    return Feed(place, layout, partial(blocks, layout), mark, first_column, companions, top=top)


def _by_role(cells: pl.DataFrame, first_row: int, layout: Layout, place: str) -> pl.DataFrame:
    if first_row + cells.height > MOST_ROWS:
        raise _too_many_rows(place)
    chosen = [cells.to_series(index).alias(role) for role, index in layout.columns.items()]
    if "surplus" in cells.columns:
        chosen.append(cells["surplus"])
    block = pl.DataFrame(chosen).with_row_index("row", first_row)
    if layout.wide:
        return lengthened(block, cells[:, layout.wide], layout, place)
    if "date" in block.columns:
        parts = (pl.col(name).cast(pl.String) for name in ("date", "stamp"))
        joint = JOIN + NTH * layout.is_numbered
        block = block.with_columns(stamp=pl.concat_str(*parts, separator=joint)).drop("date")
    texts = (column for column in cells.iter_columns() if column.dtype == pl.String)
    return block.hstack([column.alias(f"{CELL}{n}") for n, column in enumerate(texts)])


def header_at(table: Table, options: FileOptions) -> int | None:
    """Return the index of the header among the table's first rows."""
    return next((n for n, (_, cells) in enumerate(table.top()) if is_header(cells, options)), None)


def table_feed(
    source: Source, table: Table, at: int, options: FileOptions, elsewhere: Sequence[Ratio]
) -> Feed:
    top = table.top()
    header = MeterHeader(top[at][1], [cells for _, cells in top[:at]], elsewhere=elsewhere)
    if top[at + 1 :] and is_row_of_units(top[at + 1][1]):
        at += 1
        header = header._replace(below=top[at][1])
    header = header._replace(first_rows=[cells for _, cells in top[at + 1 :]])
    header_row, titles = top[at][0], header.titles
    layout = layout_of(table.place, header, options)

    text = None
    if table.cells is None:
        separator = table.separator or ","
        text = CsvText(table.place, source.path, separator, len(titles), header_row)

    def blocks(layout: Layout) -> Iterator[pl.DataFrame]:
        if table.cells is not None:
            yield _by_role(table.cells[header_row:], header_row + 1, layout, table.place)
        try:
            yield from _blocks_of(text, layout) if text else ()
        except pl.exceptions.PolarsError as error:
            for _ in table.rows():  # slower, but it names the row
                pass
            raise unusable(table.place, tell("meter.not-csv", cause=str(error)[:200])) from None

    mark = options.decimal or table.usual_mark
    columns = layout.wide or _value_columns(layout)
    if table.of_workbook:
        mark = table.usual_mark  # its true numbers have a point, whatever its text has
        if table.plain_cells is None:
            _refuse_unsure_text(table, header_row, columns, options.decimal)
    elif not options.decimal:
        sample = (cells for _, cells in islice(table.rows(), at + 1, 2000))
        texts = {cells[n] for cells in sample for n in columns if n < len(cells)}
        mark = values.decimal_mark((figure_and_unit(text)[0] for text in texts), mark)
    above = [cells for _, cells in top[: at + 1]]
    return _feed(table.place, layout, blocks, mark, table.first_column, above)


def _refuse_unsure_text(
    table: Table, header_row: int, columns: list[int], given: values.Mark | None
) -> None:
    """Refuse a sheet's text such as 1.250, unless something settles that its mark is decimal."""
    texts: dict[str, tuple[int, int]] = {}
    has_numbers = False
    for row, cells in table.rows():
        for index in (n for n in columns if row > header_row and n < len(cells) and cells[n]):
            if isinstance(cells[index], Number):
                has_numbers = True
            else:
                texts.setdefault(figure_and_unit(cells[index])[0], (row, index))
    # A sheet that is all text is like a file with semicolons. Among numbers, text is a stray.
    mark = given or values.decimal_mark(texts, None if has_numbers else ",")
    for text in filter(values.may_be_either, texts):
        try:
            values.number(text, mark)
        except ValueError as error:
            raise unusable(at_cell(table.place, *texts[text]), message_of(error)) from None


def _blocks_of(text: CsvText, layout: Layout) -> Iterator[pl.DataFrame]:
    row = text.header_row + 1
    for cells in text.blocks():
        yield _by_role(cells, row, layout, text.place)
        row += cells.height


def _value_columns(layout: Layout) -> list[int]:
    return [each.columns[series] for each in (layout, *layout.companions) for series in each.units]


def frame_feed(place: str, frame: pl.LazyFrame | pl.DataFrame, options: FileOptions) -> Feed:
    try:
        titles = frame.collect_schema().names()
        height = frame.lazy().select(pl.len()).collect().item()
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise unusable(place, tell("meter.unreadable", cause=str(error)[:200])) from None
    if not is_header(titles, options):
        roles_of(place, titles, options)  # a column that was named and is not there says more
        raise unusable(place, tell("meter.no-columns"))
    if height > MOST_ROWS:
        raise _too_many_rows(place)
    layout = layout_of(place, MeterHeader(titles), options)

    def blocks(layout: Layout) -> Iterator[pl.DataFrame]:
        for start in range(0, height, BLOCK_ROWS):
            part = frame.slice(start, BLOCK_ROWS)
            cells = part.collect() if isinstance(part, pl.LazyFrame) else part
            yield _by_role(cells, start + 1, layout, place)

    return _feed(place, layout, blocks, options.decimal or ".")
