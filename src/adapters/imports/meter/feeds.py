"""Each table of quarter-hours as blocks of rows, with columns named by their role."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import cache, partial

import polars as pl

from ....locales import tell
from ...tables import ratios, values
from ...tables.figures import DecimalMark
from ...tables.header import Header
from ...tables.identifiers import identifier
from ...tables.problems import Problems, at_row, refusal, unusable
from ...tables.ratios import Ratio
from ...tables.source import MOST_LINE, Source
from ...tables.table import Number, refuse_an_error
from ...tables.units import number_and_unit, unit_shown
from ...tables.values import Mark, may_be_either
from ...tables.workbooks import SPARE_CELLS
from .columns import settle_columns
from .feed import Feed
from .headings import TIMES
from .remarks import CELL, Remarks
from .scheme import Scheme, schemes_of
from .stamps import JOIN, NTH, slots_of_a_day

BLOCK_ROWS = 2**20
BLOCK_BYTES = 2**24
MOST_ROWS = 200_000_000
OF_POLARS = pl.exceptions.PolarsError, pl.exceptions.PanicException
_SEEN = 100  # of a block's cells with a comma, in each column, to prove it decimal
_SPRING_HOUR = slice(8, 12)
_DAYS = pl.Schema({"row": pl.UInt32(), "stamp": pl.List(pl.String), "power": pl.List(pl.String)})


def table_feed(
    source: Source | pl.LazyFrame, header: Header, elsewhere: Sequence[Ratio], problems: Problems
) -> Feed:
    settle_columns(header)
    schemes, place = schemes_of(header, elsewhere), header.table.place
    header.report(problems)
    remarks, found = Remarks(header, schemes, problems), Problems()
    mark: Mark | None
    if isinstance(source, pl.LazyFrame):
        cells, mark = partial(_of_a_frame, source), header.options.decimal or "."
    elif header.table.separator:
        cells, mark = partial(_of_text, source, header, remarks.mark), remarks.mark.used
    else:
        cells, mark = partial(_of_a_sheet, header, remarks), "."

    def blocks(own: Scheme) -> Iterator[pl.DataFrame]:
        row = header.rows[-1][0] + 1
        for block in cells():
            if row + block.height > MOST_ROWS:
                raise unusable(place, "file-too-many-rows", most=MOST_ROWS)
            rows = pl.int_range(row, row + block.height, dtype=pl.UInt32, eager=True).alias("row")
            row += block.height
            remarks.see_the_unread(block, rows, own.columns.get("date") or own.columns["stamp"])
            yield _by_role(block, rows, own, place)

    feeds = [Feed(place, its, partial(blocks, its), found, mark, remarks) for its in schemes]
    return replace(feeds[0], companions=feeds[1:])


def _by_role(cells: pl.DataFrame, rows: pl.Series, scheme: Scheme, place: str) -> pl.DataFrame:
    chosen = {role: cells.to_series(its.index) for role, its in scheme.columns.items()}
    block = rows.to_frame().with_columns(**{"point": pl.lit(scheme.point), **chosen})
    if scheme.wide:
        line = pl.concat_str(pl.lit(""), pl.col(pl.String), separator=JOIN, ignore_nulls=True)
        block = block.hstack(cells.with_columns(line.alias(CELL)).select(CELL))
        return lengthened(block, cells[:, [its.index for its in scheme.wide]], scheme, place)
    if "date" in block.columns:
        parts = (pl.col(name).cast(pl.String) for name in ("date", "stamp"))
        joint = JOIN + NTH * scheme.is_numbered
        block = block.with_columns(stamp=pl.concat_str(*parts, separator=joint)).drop("date")
    texts = (column for column in cells.iter_columns() if column.dtype == pl.String)
    return block.hstack([column.alias(f"{CELL}{n}") for n, column in enumerate(texts)])


def _of_a_frame(frame: pl.LazyFrame) -> Iterator[pl.DataFrame]:
    for start in range(0, frame.select(pl.len()).collect().item(), BLOCK_ROWS):
        yield frame.slice(start, BLOCK_ROWS).collect()


def _of_text(source: Source, header: Header, mark: DecimalMark) -> Iterator[pl.DataFrame]:
    place, separator = header.table.place, header.table.separator or ","
    # One column too many shows a row that is too wide.
    names = "".join(f"c{column.index}{separator}" for column in header.columns) + "surplus\n"

    @cache
    def check_each_row() -> None:
        """It is slower than polars, but it sees every field, and names the row."""
        for row, cells in header.body():
            if not any(cells[len(header.columns) :]):
                continue
            is_dated = any(cells[column.index][:1].isdecimal() for column in header.having(*TIMES))
            if is_dated or ratios.in_rows([cells]):
                raise header.error("meter.too-many-fields", row)

    def parsed(text: bytes) -> pl.DataFrame:
        read = partial(pl.read_csv, text, separator=separator, infer_schema=False)
        with suppress(pl.exceptions.PolarsError):
            if (block := read())["surplus"].str.strip_chars().eq("").all():
                return block
        check_each_row()
        return read(truncate_ragged_lines=True)

    with source.open() as file:
        for _ in range(header.rows[-1][0] + "".join(header.rows[-1][1]).count("\n")):
            file.readline()
        while chunk := file.read(BLOCK_BYTES):
            if len(rest_of_row := file.readline(MOST_LINE)) == MOST_LINE:
                raise unusable(place, "file-long-line", most=MOST_LINE)
            block = parsed(b"".join((names.encode(), chunk, rest_of_row))).drop("surplus")
            for cells in block[:, header.of_figures] if mark.is_assumed else ():
                mark.see(cells.filter(cells.str.contains(",", literal=True)).head(_SEEN))
            yield block


def _of_a_sheet(header: Header, remarks: Remarks) -> Iterator[pl.DataFrame]:
    """Yield its cells as text, with each figure's unit after it and with a decimal point."""
    table, first = header.table, header.rows[-1][0] + 1
    if (whole := table.as_frame()) is not None:
        yield whole[first - 1 :]
        return
    rows, series, filled = dict(header.body()), header.of_figures, 0
    read = [column.index for column in header.columns if column.role]
    for row, cells in rows.items():
        filled += len(cells) - cells.count("")
        if row * len(cells) > SPARE_CELLS + 10 * filled:
            raise unusable(header.place(row, len(cells) - 1), "cell-far-off")
        if any(re.match(r"\W*\d", cells[index]) for index in series):
            remarks.unread.look_at(row, [index for index in read if cells[index]])
        for index, cell in enumerate(cells):
            try:
                cells[index] = _as_text(header, index, cell, remarks.mark)
            except ValueError as error:
                raise refusal(header.place(row, index), error) from None
    width = max([len(header.columns), *map(len, rows.values())])
    laid_out = [rows.get(row, []) for row in range(first, max(rows, default=0) + 1)]
    columns = ([its[n] or None if n < len(its) else None for its in laid_out] for n in range(width))
    yield pl.DataFrame([pl.Series(f"c{n}", cells, pl.String) for n, cells in enumerate(columns)])


def _as_text(header: Header, index: int, cell: str, mark: DecimalMark) -> str:
    role = header.column(index).role
    if role:
        refuse_an_error(cell)
    if role in ("point", "meter"):
        return identifier(role, cell)[:201]
    if isinstance(cell, Number):
        return f"{cell} {cell.shown_as.label}" if cell.shown_as.label and unit_shown(cell) else cell
    figure = number_and_unit(cell)[0]
    is_open = role in header.summed and may_be_either(figure)
    return cell.replace(figure, str(mark.number(figure))) if is_open else cell[:300]


def lengthened(heads: pl.DataFrame, wide: pl.DataFrame, scheme: Scheme, place: str) -> pl.DataFrame:
    """Whatever else a day's row says, such as its meter or its unit, holds for all its values.

    A row without a date stays one row, and is judged as in any other layout.
    """
    days = []
    dated = heads.select("row", pl.col("date").cast(pl.String).fill_null("")).iter_rows()
    for (row, text), cells in zip(dated, wide.cast(pl.String).iter_rows(), strict=True):
        powers = [(cell or "").strip() for cell in cells]
        try:
            day = values.day(text)
        except (ValueError, OverflowError):
            days.append((row, [text and f"{text}{JOIN}{NTH}"], [" ".join(powers).strip()]))
            continue
        try:
            powers = _fitted(powers, day, scheme)
        except (ValueError, OverflowError) as error:
            raise refusal(at_row(place, row), error) from None
        days.append((row, [f"{day}{JOIN}{NTH}{n + 1}" for n in range(len(powers))], powers))
    rows = pl.DataFrame(days, _DAYS, orient="row").explode("stamp", "power")
    return rows.join(heads.drop("date"), on="row", maintain_order="left")


def _fitted(cells: list[str], day: date, scheme: Scheme) -> list[str]:
    """One value for each of the day's quarter-hours, on the days when the clocks change too."""
    count = len(slots_of_a_day(day, scheme.clock))
    by_clock = len(cells) == 96 and ":" in scheme.wide[0].title
    if count == 92 and (by_clock or any(cells[92:96])):
        if _are_nothing(cells[_SPRING_HOUR]):
            del cells[_SPRING_HOUR]
        elif by_clock or not _are_nothing(cells[92:]):
            raise ValueError(tell("meter.day-too-long-spring", day=day))
    if count == 100 and len(cells) < 100:
        if not by_clock:
            raise ValueError(tell("meter.day-too-short", day=day, count=len(cells)))
        cells[12:12] = [""] * 4  # the repeated hour has no columns
    if not _are_nothing(cells[count:]):
        raise ValueError(tell("meter.day-too-long", day=day))
    return cells[:count]


def _are_nothing(cells: list[str]) -> bool:
    return all(re.fullmatch(r"0*([.,]0+)?|[-–]", cell) for cell in cells)
