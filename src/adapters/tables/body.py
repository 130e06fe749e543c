"""The rows below a header as records. Totals, remarks and notes are told apart from them here."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice
from typing import Any

from ...domain.values.quantities import ONE
from ...locales import message_of, tell
from .figures import Figure, Figures
from .header import Column, Header
from .headings import Title
from .identifiers import IDENTIFIERS, identifier, judge_long_numbers
from .problems import MOST_NAMED, ColumnError, Problems, printable, quoted
from .table import EXACT_DIGITS, Fault, Number, Row, refuse_an_error
from .totals import ColumnSums, Total, is_surely_a_total, may_be_a_total
from .units import Unit, number_and_unit, times_ten, units_stated
from .unread import Bearing, Unread
from .values import is_nothing, month_of_year, settle_period
from .vocabulary import means, mentions

Place = tuple[int, int | None]
"""A row, and perhaps a column."""
REMARKS = ("note", "reason")
_LABELLED = ("command", "point", "party", "month", "from", "band", "meter")
_TALLIED = ("readings", "billed")  # in other tables, a total has no day and no month
_DATING = ("command", "month", "from", "read_on", "effective", "voltage", "street")
_FIGURE = re.compile(r"(?!\d\d?\.\s*\d\d?\.\s*\d{4})[-+]?[\d\s.,]+")


@dataclass(slots=True)
class Record:
    """What one row gives, by role. Figures are numbers in their roles' units; the rest is text."""

    row: int
    given: dict[str, Any] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)
    """The column in which each role stood."""
    faulty: frozenset[str] = frozenset()
    """The roles whose errors have been reported."""
    by_month: "dict[tuple[int | None, int | None], Record]" = field(default_factory=dict)
    """The part of it that stood under the heading of each month, by year and month."""

    def months(self) -> Iterator["Record"]:
        """Yield a record for each of the months under which it has anything."""
        for (year, month), part in self.by_month.items():
            given = self.given | part.given | {"month": f"{month}/{year}" if year else str(month)}
            columns = self.columns | part.columns | {"month": min(part.columns.values(), default=0)}
            yield Record(self.row, given, columns, self.faulty | part.faulty)


class Body(ABC):
    """A kind of table says how its figures are read, and what a note must not say of them."""

    def __init__(
        self, header: Header, problems: Problems, numeric: Collection[int], bears: Bearing
    ) -> None:
        self.header, self.problems, self.numeric = header, problems, numeric
        self.figures, self.sums = Figures(header, numeric), ColumnSums()
        self.unread = Unread(header, problems, bears)
        undated = (column for column in reversed(header.columns) if not column.heading.month)
        self.index_of = {column.role: column.index for column in undated if column.role}
        self.constants: dict[str, Any] = {}
        """What the title gives for every row."""
        self.units_noted: dict[Unit, tuple[Place, str]] = {}
        """The first note, or label of a total, that gives each unit to the table's figures."""
        self._with_long_numbers: set[int] = set()
        self._reported: set[tuple[int, str]] = set()

    @abstractmethod
    def figure(self, column: Column, cells: list[str]) -> Figure:
        """Read a cell of one of the `numeric` columns."""

    @abstractmethod
    def hear(self, text: str, at: Place, record: Record | None) -> None:
        """Judge a note or a comment on a record, or else a remark on the whole table."""

    def take(self, record: Record, column: Column, cells: list[str]) -> tuple[str, object] | None:
        """Return the role and the value of a filled cell, or None if it says nothing."""
        cell, role = cells[column.index], column.role
        if column.index in self.numeric:
            return self.figure(column, cells)[:2]
        if role not in IDENTIFIERS:
            return role, str(cell)
        if self.header.table.separator and len(cell) > EXACT_DIGITS and cell.isdecimal():
            self._with_long_numbers.add(column.index)
        return role, identifier(role, cell)

    def is_read(self, column: Column, cells: list[str]) -> bool:
        return bool(column.role)

    def counts(self, record: Record) -> bool:
        """Tell whether a record is to be billed or entered, so that its looks and notes matter."""
        return True

    def rows(self) -> Iterator[Row]:
        return self.header.body()

    def cell(self, cells: list[str], role: str) -> str:
        return cells[self.index_of[role]] if role in self.index_of else ""

    def read_the_title(self, roles: Collection[str]) -> None:
        """Take from the title those of the roles that have no column."""
        header, title = self.header, self.header.title
        for role, (row, value) in title.labelled.items():
            if role in roles and (role not in self.index_of or role == "multiplier"):
                try:
                    self.constants[role] = identifier(role, value) if role in IDENTIFIERS else value
                except ValueError as error:
                    self.problems.add(header.place(row), error)
        if header.of_months or header.roles & {"month", "from", "read_on"}:
            self.constants.pop("month", None)
        elif title.contradicts_its_sheet:
            self.problems.add(header.table.place, tell("title-other-month"))
        elif title.month:
            self.constants.setdefault("month", title.month)

    def records(self) -> Iterator[Record]:
        header = self.header
        header.report(self.problems)
        self._refuse_records_above()
        comments = dict(header.table.looks.comments)
        for row, cells in self.rows():
            if self._is_a_total(row, cells):
                if note := self.cell(cells, "note"):
                    self.hear(note, (row, self.index_of["note"]), None)
                continue
            if self._is_a_remark(row, cells):
                continue
            record, notes = self._record(row, cells)
            notes += comments.pop(row, {}).items()
            if not (record.given or record.faulty or record.by_month):
                continue
            record.given = self.constants | record.given
            if self.counts(record):
                parts = (part.columns.items() for part in (record, *record.by_month.values()))
                used = [index for part in parts for role, index in part if role not in REMARKS]
                self.unread.look_at(row, used)
                for index, text in notes:
                    self.hear(text, (row, index), record)
            yield record
        for row, others in comments.items():
            for index, text in others.items():
                self.hear(text, (row, index), None)
        self.finish()

    def _refuse_records_above(self) -> None:
        """Sorting a sheet together with its header leaves some of its rows in the title."""
        header = self.header
        for row, cells in header.title.rows:
            read = {c.index: cell for c, cell in zip(header.columns, cells, strict=False) if c.role}
            name = read.pop(self.index_of.get("point", -1), "")
            is_a_label = ":" in name or may_be_a_total(name) or header.headings(name).roles
            is_numbering = [cell.rstrip(".") for cell in cells[:3]] == ["1", "2", "3"]
            has_a_figure = any(_FIGURE.fullmatch(read.get(index, "")) for index in self.numeric)
            has_figures = has_a_figure and sum(cell[:1].isdecimal() for cell in read.values()) > 1
            if name and has_figures and not is_a_label and not is_numbering:
                self.refuse((row, None), "row-above-the-header", " ".join(filter(None, cells)))

    def _record(self, row: int, cells: list[str]) -> tuple[Record, list[tuple[int, str]]]:
        """Return it with its notes, each by its column."""
        record, notes = Record(row), []
        for index, cell in enumerate(cells):
            if is_nothing(cell):
                continue
            column = self.header.column(index)
            if self.is_read(column, cells):
                period = column.heading.period
                part = record.by_month.setdefault(period, Record(row)) if period[1] else record
                self._add(part, column, cells)
                notes += [(index, cell)] if column.role == "note" else []
            elif not column.title and not column.is_ignored and cell.lower() not in ("€", "eur"):
                self.refuse((row, index), "cell-no-heading", cell)
            elif self.unread.see(index, cell):
                notes.append((index, cell))
        return record, notes

    def _add(self, record: Record, column: Column, cells: list[str]) -> None:
        try:
            if column.role not in REMARKS or isinstance(cells[column.index], Fault):
                refuse_an_error(cells[column.index])
            if taken := self.take(record, column, cells):
                role, value = taken
                if record.given.setdefault(role, value) != value and role not in ("note", "unit"):
                    raise ValueError(tell("column-twice", name=role))
                record.columns[role] = column.index
        except ValueError as error:
            record.faulty |= set(column.heading.roles)
            if (column.index, str(error)) not in self._reported:
                self.problems.add(self.header.place(record.row, column.index), error, column.role)
            if isinstance(error, ColumnError):
                self._reported.add((column.index, str(error)))

    def refuse(self, at: Place, key: str, text: str) -> None:
        self.problems.add(self.header.place(*at), tell(key, text=quoted(text)))

    def count(self, warning: str, row: int) -> None:
        self.problems.count(warning, self.header.table.place, row)

    def fault(self, record: Record, role: str, cause: object) -> None:
        """Report what is wrong with one role of a record."""
        index = record.columns.get(role, self.index_of.get(role))
        self.problems.add(self.header.place(record.row, index), message_of(cause), role)
        record.faulty |= {role} - {""}

    def with_period(self, record: Record) -> Record:
        """Leave it a `month` with its year, or else `from` and `until`."""
        try:
            settle_period(record.given, self.header.title.year)
        except ValueError as error:
            self.fault(record, "month", error)
        return record

    def _is_a_total(self, row: int, cells: list[str]) -> bool:
        key = next((role for role in _LABELLED[:3] if role in self.index_of), "")
        is_nameless = bool(key) and is_nothing(self.cell(cells, key))
        labels = cells if is_nameless else [self.cell(cells, role) for role in _LABELLED]
        if not self.header.columns[0].role and is_surely_a_total(cells[0]):
            labels = [*labels, cells[0]]
        labels = [label for label in labels if label and may_be_a_total(label)]
        if not labels and not is_nameless:
            return False
        # Only a true row says when it applies, and what it is of.
        when = (self.cell(cells, role) for role in _DATING)
        is_dated = any(not is_nothing(cell) and not may_be_a_total(cell) for cell in when)
        if is_dated and self.header.kind not in _TALLIED:
            return False
        is_sure = any(map(is_surely_a_total, labels))
        is_no_sum = any(means("no_sum", label) for label in labels)
        totals = [] if is_no_sum else self._totals(row, cells, is_sure=is_sure)
        is_itemised = any(self.cell(cells, role) for role in ("quantity", "kind", "item"))
        adds_up = bool(totals) and not is_itemised and all(map(self.sums.match, totals))
        if not labels:
            is_a_part = self.cell(cells, "band") or self.cell(cells, "meter")
            is_total = adds_up and not is_dated and not is_a_part
        elif is_dated or self.header.of_months or "month" in self.constants:
            is_likely = any(means("likely_a_total", label) for label in labels)
            is_total = (adds_up and is_likely) or is_no_sum or is_sure
        else:
            is_total = True
        for unit in units_stated(text := " ".join(labels)) if adds_up else ():
            self.units_noted.setdefault(unit, ((row, None), text))
        if is_total and totals:
            self.sums.check(totals)
        elif is_total:
            self.count("table-totals-unchecked", row)
        return is_total

    def _totals(self, row: int, cells: list[str], *, is_sure: bool) -> list[Total]:
        found = []
        for column in (self.header.columns[n] for n in self.numeric if cells[n]):
            with suppress(ValueError):
                role, value, _, power = self.figure(column, cells)
                written = times_ten(value, -power).normalize() if power else value
                decimals = min(int(written.as_tuple().exponent), 0)
                if role in self.header.summed:
                    place = times_ten(ONE, power + decimals)
                    found.append(Total(row, column.index, value, place, is_sure))
        return found

    def _is_a_remark(self, row: int, cells: list[str]) -> bool:
        """Such a row names a group of rows, or is a signature or a footnote."""
        filled = [(n, cell) for n, cell in enumerate(cells) if cell]
        if not 0 < len(filled) <= 4 or not self._reads_as_prose(filled):
            return False
        text, header = " ".join(cell for _, cell in filled), self.header
        if self._starts_a_section(Title([(row, [text])], header.headings), text):
            self.refuse((row, None), "row-starts-a-section", text)
        self.hear(text, (row, None), None)
        self.count("table-remarks", row)
        return True

    def _reads_as_prose(self, filled: list[tuple[int, str]]) -> bool:
        (index, first), role = filled[0], self.header.column(filled[0][0]).role
        if any(isinstance(cell, Fault) for _, cell in filled) or not re.search(r"[^\W\d]", first):
            return False
        figures = (number_and_unit(cell)[0] for n, cell in filled if n in self.numeric)
        if any(map(_FIGURE.fullmatch, figures)):
            return False
        if len(filled) == 1:
            is_a_key = role in (_LABELLED[:1] if self.header.kind in _TALLIED else _LABELLED[:3])
            is_signed = ":" in first or mentions("signature", first)
            return is_signed or not (is_a_key or index in self.numeric or isinstance(first, Number))
        free = (*REMARKS, "by", "")
        others = (cell for n, cell in filled if self.header.column(n).role not in free)
        return first.endswith(":") or any(mentions("signature", cell) for cell in (first, *others))

    def _starts_a_section(self, remark: Title, text: str) -> bool:
        """Such as "Odberné miesto: OM2" or "Máj", where the title gave that for the rows above."""
        header = self.header
        months = (cell for column in header.having("month") for cell in header.cells_under(column))
        yearless = [column for column in header.of_months if not column.heading.year]
        lacks_years = bool(yearless) or any(map(month_of_year, months))
        is_dated_above = "month" in self.constants or (lacks_years and "year" not in self.index_of)
        is_labelled = not remark.labelled.keys().isdisjoint(self.constants)
        return is_labelled or (is_dated_above and remark.tells_a_period)

    def wrong_total(self, total: Total, right: Decimal) -> None:
        """Refuse a total that contradicts its figures. Only name one that may be something else."""
        header, values = self.header, {"total": total.value, "sum": right}
        # Another system's wrong total is a finding, and no obstacle to the audit.
        if total.is_sure and header.kind != "billed":
            cause = tell("cell-total-wrong", **values)
            self.problems.add(header.place(total.row, total.column), cause)
        else:
            name = printable(header.column(total.column).title[:60])
            where = {"file": header.table.place, "row": total.row, "name": name}
            self.problems.warn("table-total-wrong", **where, **values)

    def finish(self) -> None:
        for index in sorted(self._with_long_numbers):
            judge_long_numbers(self.header, index, self.problems)
        self.unread.finish()
        self.figures.mark.warn(self.problems)
        for total, right in islice(self.sums.wrong(), MOST_NAMED):
            self.wrong_total(total, right)
