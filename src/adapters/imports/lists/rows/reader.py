"""A table's rows as records. Totals, remarks and repeated headers are told apart from them here."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal

from .....domain.values.phrases import say
from .....locales import tell
from ....tables.cells import Fault, Number
from ....tables.identifiers import IDENTIFIERS, LongNumbers, identifier
from ....tables.problems import Problems, quoted
from ....tables.rows import Table, cause_of
from ....tables.units import UNIT_OF, Unit, number_and_unit, units_stated
from ....tables.values import Mark, folded, is_no, is_nothing, month_of_year, transformer_ratio
from ...fields import field_types
from ...names import VOLTAGE_NAMED, command_named, title_of
from ..layout.columns import Columns
from ..layout.header import Column, Header
from ..layout.headings import MEASURED, OF_A_READING, PEAKS, SUMMED, Heading, heading, is_a_remark
from ..layout.title import Title, speaks_of_a_ratio, states_a_ratio
from .quantities import QuantityCells, UnitError
from .record import ListedRow, RowCounts
from .spans import Spans
from .totals import ColumnSums, Total, is_a_mean, is_surely_a_total, may_be_a_total

_ERROR = re.compile(r"#([^\W\d][\w/ ]*[!?]|N/A|NEDOSTUPN\w+|NEN\w+|#{2,})|Err:\d+")
_SIGNATURE = re.compile(
    r"((vypracoval|vyhotovil|spracoval|schv[aá]lil)[ai]?|podpisy?|prepared)\b", re.I
)
_A_FIGURE = re.compile(r"(?!\d\d?\.\s*\d\d?\.\s*\d{4})[-+]?[\d\s.,]+")
_MAY_SCALE = re.compile(r"[mg]w|watt|tis|n[aá]sob|koef|kon[sš]t|prevod|multipl|[x×]", re.I)
_REMARKS = ("note", "reason")
_OPTIONAL_NAMES = ("traction_group", "supplier", "rate", "meter")
_NOT_APPLICABLE = re.compile(
    r"[/_.]+|n/a|n\. ?a\.|bez|net[yý]ka sa|neuveden[aáeéyý]", re.IGNORECASE
)
_LABELLED = ("command", "point", "month", "from", "band", "meter")
_MOST_NAMED = 10


class RowReader:
    def __init__(self, table: Table, header: Header, mark: Mark | None, problems: Problems) -> None:
        self.table, self.header, self.problems = table, header, problems
        self.columns = Columns(table, header, problems)
        types, read = field_types(), self.columns.read
        self._measured = {n for n, column in read.items() if column.name in UNIT_OF}
        self._numeric = self._measured | {
            n for n, column in read.items() if types.get(column.name) is Decimal
        }
        self._may_say_no = {name for name, kind in types.items() if kind is bool}
        self._may_say_no |= {"metering", "point", "party", "country"}
        self.quantities = QuantityCells(self.columns, self._numeric, mark)
        self._sums = ColumnSums()
        self._filled: set[int] = set()
        self._long: dict[int, LongNumbers] = defaultdict(LongNumbers)
        self._reported: set[tuple[int, str]] = set()
        self._unchecked, self._remarks = RowCounts(), RowCounts()
        self._hidden, self._struck = RowCounts(), RowCounts()
        self._of_notes = [c.index for c in header.columns if _holds_notes(c)]
        self._remarked_units: dict[Unit, tuple[int, str]] = {}
        """The first remark or note that names each unit, with its row."""

    def records(self) -> Iterator[tuple[ListedRow, dict[Heading, ListedRow]]]:
        """With each, the part of it that stood under the heading of each month."""
        header = self.header
        repeated = [_trimmed(cells) for _, cells in header.rows]
        spans, end = Spans(self.columns, self.problems), header.last_row
        for row, cells in self.table.rows():
            if row <= end or _trimmed(cells) in repeated:
                continue
            cells = spans.filled(row, cells)
            if self._is_total(row, cells) or self._is_remark(row, cells):
                continue
            record, by_month = self._record(row, cells)
            if record.given or record.faulty or by_month:
                is_measured = bool(by_month) or not MEASURED.isdisjoint(record.given)
                if is_measured:
                    self._watch_the_notes(record, cells)
                if is_measured or header.kind != "readings":
                    self._watch_its_looks(row)
                yield record, by_month
        self._finish()

    def _watch_its_looks(self, row: int) -> None:
        """People hide a row, or strike it through, when it is not to count."""
        if not (sheet := self.table.of_workbook):
            return
        if row in sheet.hidden_rows:
            self._hidden.add(row)
        elif sheet.struck and any(
            (row, index) in sheet.struck and index not in self._of_notes
            for index in self.columns.read
        ):
            self._struck.add(row)

    def _record(self, row: int, cells: list[str]) -> tuple[ListedRow, dict[Heading, ListedRow]]:
        record, read = ListedRow(row), self.columns.read
        by_month: dict[Heading, ListedRow] = {}
        for index, cell in enumerate(cells):
            if not cell:
                continue
            if not (column := read.get(index)) or self.columns.is_the_clerks_own(column, cells):
                self.columns.pass_over(row, index, cell)
                continue
            own, part = column.heading, record
            if self._is_empty(own.name, cell):
                continue
            if own.month:
                part = by_month.setdefault(Heading(month=own.month, year=own.year), ListedRow(row))
            try:
                self._take(part, column, cells)
            except ValueError as error:
                part.faulty |= set(own.fields)
                self._report(row, index, error, own.name)
        return record, by_month

    def _is_empty(self, name: str, cell: str) -> bool:
        if cell[0].isdecimal() or name in _REMARKS:
            return cell == "0" and name == "traction_group"  # as a formula shows an empty cell
        if name in _OPTIONAL_NAMES and _NOT_APPLICABLE.fullmatch(cell):
            return True
        return is_nothing(cell) or (name not in self._may_say_no and is_no(cell))

    def _take(self, record: ListedRow, column: Column, cells: list[str]) -> None:
        index, name = column.index, column.name
        cell: str = cells[index]
        value: object = cell
        if isinstance(cell, Fault) or (
            cell[0] in "#E" and name not in _REMARKS and _ERROR.fullmatch(cell)
        ):
            raise ValueError(cause_of(cell))
        if name == "mrk_kw" and re.match(r"[13]\s*[x×]", cell):
            name = "breaker"
        elif index in self._measured:
            name, value, power = self.quantities.read(
                column, record.row, cells, self._of_row(cells)
            )
            if name in SUMMED:
                band, month = (self.columns.cell(cells, each) for each in ("band", "month"))
                self._sums.add(index, value, band, month)
            elif power and name.startswith("state_until"):
                record.given["dial_power"] = power
            if name == "kwh_total" and column.heading.band:
                name += f"_{column.heading.band}"  # over all the months of its row
        elif name == "multiplier" and (ratio := transformer_ratio(cell)):
            value = ratio
        elif index in self._numeric:
            is_times = name == "multiplier" and not isinstance(cell, Number)
            value = self.quantities.number(cell.strip("x× ") or cell if is_times else cell)
        elif name in IDENTIFIERS:
            value = identifier(name, cell)
            if len(cell) > 15 and self.table.separator:
                self._long[index].note(cell, record.row)
        elif name == "unit":
            return
        elif isinstance(cell, Number):
            value = str(cell)
        if record.given.setdefault(name, value) != value:
            raise ValueError(tell("column-twice", name=title_of(name)))
        record.columns[name] = index
        self._filled.add(index)

    def _watch_the_notes(self, record: ListedRow, cells: list[str]) -> None:
        """A note changes nothing, but one such as "v MWh" was meant to."""
        has_multiplier = "multiplier" in record.given or "multiplier" in self.columns.constants
        for index in self._of_notes:
            if index >= len(cells) or not _MAY_SCALE.search(text := cells[index]):
                continue
            if states_a_ratio(text) and not has_multiplier:
                place = self.columns.place(record.row, index)
                self.problems.add(place, tell("note-ratio", text=quoted(text)))
            for unit in units_stated(text[:300]):
                # "MW" in a row with no peak is somebody's name.
                if unit.measures != "W" or not PEAKS.isdisjoint(record.given):
                    self._remarked_units.setdefault(unit, (record.row, text))

    def _of_row(self, cells: list[str]) -> Heading | None:
        if not (text := self.columns.cell(cells, "quantity")):
            return None
        if not (found := heading(text)).fields or not OF_A_READING.issuperset(found.fields):
            raise UnitError(tell("cell-not-a-quantity", text=quoted(text)))
        return found

    def _report(self, row: int, index: int, error: ValueError, field: str) -> None:
        if isinstance(error, UnitError):
            if (index, str(error)) in self._reported:
                return
            self._reported.add((index, str(error)))
        if not self.columns.is_refused(index):
            self.problems.add(self.columns.place(row, index), error, field)

    def _is_total(self, row: int, cells: list[str]) -> bool:
        columns, kind = self.columns, self.header.kind
        key = "command" if kind == "history" else "point"
        name = columns.cell(cells, key)
        if kind == "history" and folded(name) in command_named():
            return False
        is_nameless = is_nothing(name) and key in columns.index_of
        labels = cells if is_nameless else [columns.cell(cells, each) for each in _LABELLED]
        if 0 not in columns.read:
            labels = [*labels, cells[0]] if is_surely_a_total(cells[0]) else labels
        # Only a true row says when it applies.
        when = (columns.cell(cells, each) for each in ("month", "from", "effective", "voltage"))
        labels = [label for label in labels if label and may_be_a_total(label)]
        if not labels and not is_nameless:
            return False
        is_dated = any(not is_nothing(cell) and not may_be_a_total(cell) for cell in when)
        if is_dated and kind != "readings":
            return False
        is_mean = is_a_mean(name)
        totals = [] if is_mean else self._totals(row, cells, labels)
        adds_up = bool(totals) and all(map(self._sums.match, totals))
        if not labels:
            is_total = (
                adds_up
                and not is_dated
                and not any(columns.cell(cells, each) for each in ("band", "quantity", "meter"))
            )
        elif is_dated or columns.by_month or "month" in columns.constants:
            is_total = adds_up or is_mean or any(map(is_surely_a_total, labels))
        else:
            is_total = True
        if is_total:
            self._sums.check(totals)
            if not totals:
                self._unchecked.add(row)
        return is_total

    def _totals(self, row: int, cells: list[str], labels: list[str]) -> list[Total]:
        found, is_sure = [], any(map(is_surely_a_total, labels))
        for index in sorted(self._measured):
            if index < len(cells) and cells[index] and not isinstance(cells[index], Fault):
                with suppress(ValueError):
                    column = self.columns.read[index]
                    name, value, place = self.quantities.total(column, cells)
                    if name in SUMMED:
                        found.append(Total(row, index, value, place, is_sure))
        return found

    def _is_remark(self, row: int, cells: list[str]) -> bool:
        """Such as the name of a group of rows, or a signature or a footnote below the table."""
        count = len(cells) - cells.count("")
        if not (
            self._is_a_lone_text(cells) if count == 1 else count <= 4 and self._is_signed(cells)
        ):
            return False
        text = " ".join(filter(None, cells))
        if speaks_of_a_ratio(text):
            self.problems.add(self.columns.place(row), tell("title-ratio", text=quoted(text)))
        elif self._starts_a_section(row, text):
            self.problems.add(
                self.columns.place(row), tell("row-starts-a-section", text=quoted(text))
            )
        else:
            for unit in units_stated(text[:300]):
                self._remarked_units.setdefault(unit, (row, text))
        self._remarks.add(row)
        return True

    def _is_a_lone_text(self, cells: list[str]) -> bool:
        index, text = next((n, cell) for n, cell in enumerate(cells) if cell)
        name = column.name if (column := self.columns.read.get(index)) else ""
        if isinstance(text, Fault | Number) or not re.search(r"[^\W\d]", text):
            return False
        if index not in (0, self.columns.index_of.get("point")) or name in MEASURED:
            return False
        is_signed = ":" in text or _SIGNATURE.match(folded(text))
        return bool(is_signed or not name or (name != "command" and self.header.kind == "readings"))

    def _is_signed(self, cells: list[str]) -> bool:
        """Texts with a label, such as "Vypracoval:" and a name, and nothing of a true row."""
        if not any(":" in cell or _SIGNATURE.match(cell) for cell in cells):
            return False
        read, cell = self.columns.read, self.columns.cell
        if any(isinstance(each, Fault) for each in cells) or any(
            _A_FIGURE.fullmatch(number_and_unit(cells[n])[0])
            for n in self._numeric
            if n < len(cells) and cells[n]
        ):
            return False
        if (
            folded(cell(cells, "command")) in command_named()
            or folded(cell(cells, "voltage")) in VOLTAGE_NAMED
        ):
            return False
        first = next(n for n, each in enumerate(cells) if each)
        return any(
            _SIGNATURE.match(each) or (n == first and each.endswith(":"))
            for n, each in enumerate(cells)
            if n == first or (n in read and read[n].name not in (*_REMARKS, "by"))
        )

    def _starts_a_section(self, row: int, text: str) -> bool:
        """Such as "Odberné miesto: OM2" or "Máj", where the title gave that for the rows above."""
        columns, own = self.columns, Title([(row, [text])])
        months = (self.columns.cell(cells, "month") for cells in self.header.sample)
        lacks_years = any(map(month_of_year, months)) or any(
            c.heading.month and not c.heading.year for c in columns.read.values()
        )
        is_dated_above = "month" in columns.constants or (
            lacks_years and "year" not in columns.index_of
        )
        return (
            not own.labelled.keys().isdisjoint(columns.constants)
            or (is_dated_above and own.tells_a_period)
            or heading(text).name in OF_A_READING - {"kwh"}
        )

    def _finish(self) -> None:
        columns, problems = self.columns, self.problems
        for place, cause in self.quantities.doubts():
            problems.add(place, cause)
        for unit, (row, text) in self._remarked_units.items():
            if not self.quantities.used(unit):
                problems.add(columns.place(row), tell("unit-in-a-remark", text=quoted(text)))
        for index, numbers in self._long.items():
            for text, row in [] if numbers.intact else list(numbers.suspects.items())[:1]:
                if numbers.are_rounded:
                    problems.add(columns.place(row, index), tell("name-rounded", text=text))
                else:
                    self.warn("table-name-may-be-rounded", row=row, name=text)
        columns.warn()
        for total, right in list(self._sums.wrong())[:_MOST_NAMED]:
            self.wrong_total(total.row, total.column, total.value, right, is_sure=total.is_sure)
        self.warn_of("table-totals-unchecked", self._unchecked)
        self.warn_of("table-remarks", self._remarks)
        if self._hidden.count:
            problems.add(self.table.place, tell("rows-hidden", rows=self._hidden))
        if self._struck.count:
            problems.add(self.table.place, tell("rows-struck", rows=self._struck))
        hidden = self.table.of_workbook.hidden_columns if self.table.of_workbook else 0
        for index in sorted(self._filled.difference(self._of_notes)):
            if hidden >> index & 1:
                problems.add(columns.place(self.header.row, index), tell("column-hidden"))

    def wrong_total(
        self, row: int, index: int, total: Decimal, right: Decimal, *, is_sure: bool
    ) -> None:
        """Refuse a total that contradicts its figures. Only name one that may be something else."""
        if is_sure:
            cause = tell("cell-total-wrong", total=total, sum=right)
            self.problems.add(self.columns.place(row, index), cause)
        else:
            title = self.columns.title(index)
            self.warn("table-total-wrong", row=row, name=title, total=total, sum=right)

    def warn(self, key: str, **values: object) -> None:
        self.problems.warnings.append(say(key, file=self.table.place, **values))

    def warn_of(self, key: str, rows: RowCounts) -> None:
        if rows.count:
            self.warn(key, count=rows.count, name=rows)


def _holds_notes(column: Column) -> bool:
    return column.name == "note" or (not column.name and is_a_remark(column.title))


def _trimmed(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]
