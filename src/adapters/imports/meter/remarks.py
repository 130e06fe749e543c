"""What a meter file says beside its values: notes, totals, a repeated title, and footers."""

import re
from collections.abc import Sequence
from itertools import islice

import polars as pl

from ...tables import ratios
from ...tables.figures import DecimalMark
from ...tables.header import Column, Header
from ...tables.headings import Title
from ...tables.problems import Problems, quoted, refusal, unusable
from ...tables.totals import may_be_a_total
from ...tables.units import units_noted
from ...tables.unread import Unread
from ...tables.vocabulary import folded, means, mentions
from .headings import TIMES, is_offtake
from .scheme import Scheme, objection_to
from .stamps import JOIN, is_a_total

CELL = "cell_"
"""The prefix of each column of text, whatever its role, for rows that are no quarter-hour."""
_MOST = 5000  # different ones, in a block; further ones are judged as rows of values
_PROVING = 2000  # rows of a CSV file, from which its decimal mark is chosen
_MOST_JUDGED = 300  # different cells of an unknown column, in a block
_ZONED = re.compile(r":\d\d ?(Z|UTC|CES?T|L?SEČ|SELČ|\+\d\d)")


class Remarks:
    def __init__(self, header: Header, schemes: list[Scheme], problems: Problems) -> None:
        self._header, self._scheme = header, schemes[0]
        self._units = {unit for each in schemes for unit in each.units.values()}
        self._top = {_filled(cells) for _, cells in (*header.title.rows, *header.rows)}
        self._problems, self.unread = problems, Unread(header, problems)
        rows = islice(header.body(), _PROVING if header.table.separator else None)
        series = header.of_figures
        self.mark = DecimalMark(header, (cells[n] for _, cells in rows for n in series), ",")
        stamps = [its.title for role, its in self._scheme.columns.items() if role == "stamp"]
        for row, cells in (*header.title.rows, (header.row, stamps)):
            self._check_the_clock(row, " ".join(_filled(cells)))
        for row, comments in header.table.looks.comments.items():
            for text in comments.values():
                self._hear(row, text)

    def finish(self) -> None:
        self.unread.finish()
        self.mark.warn(self._problems)

    def see_the_unread(self, cells: pl.DataFrame, rows: pl.Series, dated: Column) -> None:
        """Judge the columns without a role, in the rows that have a time in the column `dated`."""
        unread = [index for index in range(cells.width) if not self._header.column(index).role]
        stamps = cells.to_series(dated.index)
        has_a_time = stamps.cast(pl.String).str.contains(r"^\W*\d") if unread else None
        for index in (n for n in unread if not cells.dtypes[n].is_nested()):
            column = pl.DataFrame({"row": rows, "cell": cells.to_series(index)})
            if not mentions("remark", self._header.column(index).title):  # a total may have a note
                column = column.filter(has_a_time)
            distinct = column.drop_nulls().unique("cell", keep="first", maintain_order=True)
            for row, cell in distinct.head(_MOST_JUDGED).iter_rows():
                if self.unread.see(index, text := str(cell).strip()):
                    self._hear(row, text)
                    if means("void", text):
                        noted = cells.to_series(index) == cell
                        self._refuse_void(cells.filter(noted), rows.filter(noted), text)

    def _refuse_void(self, cells: pl.DataFrame, rows: pl.Series, note: str) -> None:
        """Such a note is idle on a row with no value, or where a status tells what counts."""
        figures = pl.nth(self._header.of_figures).cast(pl.String).str.contains("[1-9]")
        valued = rows.filter(cells.select(pl.any_horizontal(figures)).to_series())
        if len(valued) and not any(role.startswith("status") for role in self._header.roles):
            raise self._header.error("note-void", valued[0], text=quoted(note))

    def _hear(self, row: int, note: str) -> None:
        self._check_ratios(row, ratios.in_note(note))
        self._check_the_clock(row, note)
        is_open = self._scheme.options.unit or None in self._units
        if not is_open and not self._units.issuperset(units_noted(note)):
            raise unusable(self._header.place(row), "unit-in-a-remark", text=quoted(note))

    def _check_ratios(self, row: int, stated: list[ratios.Ratio]) -> None:
        known = {ratio.value for ratio in self._scheme.stated_ratios}
        together = [*self._scheme.stated_ratios, *(its for its in stated if its.value not in known)]
        cause = objection_to(together, self._scheme.multiplier)
        if stated and cause and "multiplier" not in self._header.roles:
            raise refusal(self._header.place(row), cause)

    def _check_the_clock(self, row: int, note: str) -> None:
        """A note with a time of day in it only tells when something was done."""
        header, is_timed = self._header, re.search(r"(?<![+\d])\d\d?:\d\d", note)
        if mentions("open_clock", note) and not self._scheme.clock and not is_timed:
            stamps = (cell for its in header.having(*TIMES) for cell in header.cells_under(its))
            if not any(map(_ZONED.search, stamps)):
                raise header.error("meter.clock-noted", row, text=quoted(note))

    def others(self, rows: pl.DataFrame) -> pl.DataFrame:
        """Leave out the remarks among rows that have no time. One may refuse the file."""
        line = pl.concat_str(pl.lit(""), pl.col(f"^{CELL}.*$"), separator=JOIN, ignore_nulls=True)
        worded = rows.filter(line.str.contains(r"[\p{L}∑]"), line.is_first_distinct())
        found = []
        for row, stamp, text in worded.select("row", "stamp", line).head(_MOST).iter_rows():
            filled = _filled(text.split(JOIN))
            is_total = not folded(stamp) and any(map(may_be_a_total, filled))
            if is_a_total(stamp):
                if len(filled) == 1:  # it only begins like a total, and has no figure
                    self._hear(row, filled[0])
            elif filled in self._top or self._check(row, filled) or is_total:
                found.append(text)
        return rows.filter(~line.is_in(found))

    def _check(self, row: int, cells: Sequence[str]) -> bool:
        """It may not say otherwise than the title. Return whether it states a ratio that agrees."""
        header, own = self._header, Title([(row, list(cells))], self._header.headings)
        is_labelled = any(map(ratios.names_a_ratio, cells[:2]))
        stated = own.ratios if is_labelled else ratios.in_note(cells[0])
        self._check_ratios(row, stated)
        self._check_the_clock(row, " ".join(cells))
        unit, point = self._scheme.units[self._scheme.lead], header.title.value_of("point")
        point = "" if "point" in header.roles else point
        says_a_unit = "unit" in own.labelled or not any(re.match(r"\W*\d", cell) for cell in cells)
        units = [each for each in own.units if says_a_unit and not each.is_reactive]
        is_anothers = point and own.value_of("point") not in ("", point)
        has_another_unit = unit and units and unit not in units
        is_otherwise = has_another_unit or not is_offtake(own.value_of("quantity"))
        if is_anothers or (self._scheme.lead == "power" and is_otherwise):
            raise header.error("meter.title-changes", row, text=quoted(" ".join(cells)))
        return bool(stated)


def _filled(cells: Sequence[str]) -> tuple[str, ...]:
    return tuple(cell.strip() for cell in cells if cell.strip())
