"""A table's rows as records. Totals, remarks and repeated headers are told apart from them here."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal

from ....domain.phrases import say
from ....locales import tell
from ..cells import Fault, Number
from ..fields import field_types
from ..identifiers import IDENTIFIERS, LongNumbers, identifier
from ..layout.columns import Columns
from ..layout.header import Column, Header
from ..layout.headings import MEASURED, OF_A_READING, SUMMED, Heading, heading
from ..layout.title import Title, speaks_of_a_ratio
from ..names import COMMAND_NAMED, VOLTAGE_NAMED, title_of
from ..problems import Problems, column_letter, quoted
from ..tables import Table, cause_of
from ..units import UNIT_OF, Unit, number_and_unit, units_stated
from ..values import Mark, folded, is_no, is_nothing, month_of_year, transformer_ratio
from .quantities import Quantities, UnitError
from .record import Record, Tally
from .spans import Spans
from .totals import Sums, Total, is_a_mean, is_surely_a_total, may_be_a_total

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
        self.quantities = Quantities(self.columns, self._numeric, mark)
        self._sums = Sums()
        self._filled: set[int] = set()
        self._long: dict[int, LongNumbers] = defaultdict(LongNumbers)
        self._reported: set[tuple[int, str]] = set()
        self._unchecked, self._remarks, self._hidden = Tally(), Tally(), Tally()
        self._commas = Tally()
        self._noted: dict[Unit | None, Tally] = {}
        """The rows whose notes name each unit, or a ratio."""
        self._remarked_units: list[tuple[int, str]] = []

    def records(self) -> Iterator[tuple[Record, dict[Heading, Record]]]:
        """With each, the part of it that stood under the heading of each month."""
        header, sheet = self.header, self.table.of_workbook
        repeated = [_trimmed(cells) for _, cells in header.rows]
        spans, end = Spans(self.columns, self.problems), header.last_row
        for row, cells in self.table.rows():
            if row <= end or _trimmed(cells) in repeated:
                continue
            cells = spans.filled(row, cells)
            if self._is_total(row, cells) or self._is_remark(row, cells):
                continue
            assumed = self.quantities.commas_assumed
            record, by_month = self._record(row, cells)
            for _ in range(self.quantities.commas_assumed - assumed):
                self._commas.add(row)
            if record.given or record.faulty or by_month:
                if sheet and row in sheet.hidden_rows:
                    self._hidden.add(row)
                yield record, by_month
        self._finish()

    def _record(self, row: int, cells: list[str]) -> tuple[Record, dict[Heading, Record]]:
        record, read = Record(row), self.columns.read
        by_month: dict[Heading, Record] = {}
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
                part = by_month.setdefault(Heading(month=own.month, year=own.year), Record(row))
            try:
                self._take(part, column, cells)
            except ValueError as error:
                part.faulty |= set(own.fields)
                self._report(row, index, error)
        return record, by_month

    def _is_empty(self, name: str, cell: str) -> bool:
        if cell[0].isdecimal() or name in _REMARKS:
            return cell == "0" and name == "traction_group"  # as a formula shows an empty cell
        if name in _OPTIONAL_NAMES and _NOT_APPLICABLE.fullmatch(cell):
            return True
        return is_nothing(cell) or (name not in self._may_say_no and is_no(cell))

    def _take(self, record: Record, column: Column, cells: list[str]) -> None:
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
        elif name == "note" and self.header.kind == "readings" and _MAY_SCALE.search(cell):
            self._watch_the_note(record.row, cell, cells)
        elif isinstance(cell, Number):
            value = str(cell)
        if record.given.setdefault(name, value) != value:
            raise ValueError(tell("column-twice", name=title_of(name)))
        record.columns[name] = index
        self._filled.add(index)

    def _watch_the_note(self, row: int, text: str, cells: list[str]) -> None:
        """A note changes nothing, but one such as "v MWh" was meant to."""
        if speaks_of_a_ratio(text) and not self.columns.cell(cells, "multiplier"):
            self._noted.setdefault(None, Tally()).add(row)
        for unit in units_stated(text[:300]):
            self._noted.setdefault(unit, Tally()).add(row)

    def _of_row(self, cells: list[str]) -> Heading | None:
        if not (text := self.columns.cell(cells, "quantity")):
            return None
        if not (found := heading(text)).fields or not OF_A_READING.issuperset(found.fields):
            raise UnitError(tell("cell-not-a-quantity", text=quoted(text)))
        return found

    def _report(self, row: int, index: int, error: ValueError) -> None:
        if isinstance(error, UnitError):
            if (index, str(error)) in self._reported:
                return
            self._reported.add((index, str(error)))
        if not self.columns.is_refused(index):
            self.problems.add(self.columns.place(row, index), error)

    def _is_total(self, row: int, cells: list[str]) -> bool:
        columns, kind = self.columns, self.header.kind
        key = "command" if kind == "history" else "point"
        name = columns.cell(cells, key)
        if kind == "history" and folded(name) in COMMAND_NAMED:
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
        totals = [] if is_mean else self._totals(row, cells)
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

    def _totals(self, row: int, cells: list[str]) -> list[Total]:
        found = []
        for index in sorted(self._measured):
            if index < len(cells) and cells[index] and not isinstance(cells[index], Fault):
                with suppress(ValueError):
                    column = self.columns.read[index]
                    name, value, place = self.quantities.total(column, cells)
                    if name in SUMMED:
                        found.append(Total(row, index, value, place))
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
        elif units_stated(text[:300]):
            self._remarked_units.append((row, text))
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
            folded(cell(cells, "command")) in COMMAND_NAMED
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
        for row, text in self._remarked_units:
            if not all(map(self.quantities.used, units_stated(text[:300]))):
                problems.add(columns.place(row), tell("unit-in-a-remark", text=quoted(text)))
        for index, numbers in self._long.items():
            for text, row in [] if numbers.intact else list(numbers.suspects.items())[:1]:
                if numbers.are_rounded:
                    problems.add(columns.place(row, index), tell("name-rounded", text=text))
                else:
                    self.warn("table-name-may-be-rounded", row=row, name=text)
        columns.warn()
        for unit, rows in self._noted.items():
            if not unit or not self.quantities.used(unit):
                self.warn("table-note-scales", name=rows)
        for total, right in list(self._sums.wrong())[:_MOST_NAMED]:
            title = columns.title(total.column)
            self.warn("table-total-wrong", row=total.row, name=title, total=total.value, sum=right)
        self.warn_of("table-totals-unchecked", self._unchecked)
        self.warn_of("table-comma-assumed", self._commas)
        self.warn_of("table-remarks", self._remarks)
        self.warn_of("table-hidden-rows", self._hidden)
        hidden = self.table.of_workbook.hidden_columns if self.table.of_workbook else 0
        if unseen := [index for index in self._filled if hidden >> index & 1]:
            self.warn("table-hidden-columns", name=", ".join(map(column_letter, sorted(unseen))))

    def warn(self, key: str, **values: object) -> None:
        self.problems.warnings.append(say(key, file=self.table.place, **values))

    def warn_of(self, key: str, rows: Tally) -> None:
        if rows.count:
            self.warn(key, count=rows.count, name=rows)


def _trimmed(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]
