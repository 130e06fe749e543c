"""Whole readings from rows that hold several of them, or only a part of one."""

from collections.abc import Iterator
from typing import Any

from .....domain.values.names import canonical
from .....domain.values.quantities import ARITHMETIC, ZERO
from .....locales import message_of, tell
from ....tables.problems import quoted
from ....tables.values import folded
from ...names import title_of
from ..layout.headings import ANY_QUANTITY, BANDED, MEASURED, PEAKS, SUMMED, Heading, band_named
from .periods import settle_period
from .reader import RowReader
from .record import ListedRow, RowCounts

_KEY = ("point", "month", "from", "until", "meter")
_FREE = (*_KEY, "band", "note", "received", "by", "id")
_BY_BAND = PEAKS | {"kvarh", "kvarh_supplied", "kwh_delivered"}
_TOTALS = {
    "kwh_total": ("kwh", "kwh_nt"),
    "kwh_total_vt": ("kwh",),
    "kwh_total_nt": ("kwh_nt",),
    "sum": ("kwh", "kwh_nt"),
}
_SLACK = 1  # kWh for each figure, which a file may show rounded


class ReadingCells:
    def __init__(self, reader: RowReader) -> None:
        self._reader, self._columns = reader, reader.columns
        read = self._columns.read.values()
        self._parted = any(c.name == "band" or c.heading.fields == ANY_QUANTITY for c in read)
        self._has_low_band = any(column.heading.band == "nt" for column in read)
        self._wrong_totals = 0

    def of_list(self) -> Iterator[ListedRow]:
        records, prepared = self._each(), RowCounts()
        for record in self._joined(records) if self._parted else records:
            if record.faulty or not MEASURED.isdisjoint(record.given):
                yield self.finished(record)
            elif "point" in record.given:
                prepared.add(record.row)
        self._reader.warn_of("table-nothing-measured", prepared)

    def of_history(self, record: ListedRow) -> ListedRow:
        """A history keeps its order, so no row of it is joined with another."""
        if band_named(record.given.pop("band", "vt")) not in ("vt", "") and not self._has_low_band:
            self._fault(record, "band", tell("band-in-a-history"))
        record.given.pop("quantity", None)
        return self.finished(record)

    def with_period(self, record: ListedRow) -> ListedRow:
        try:
            settle_period(record.given, self._reader.header.title.year)
        except ValueError as error:
            self._fault(record, "month", message_of(error))
        return record

    def _each(self) -> Iterator[ListedRow]:
        for record, by_month in self._reader.records():
            record.given = self._columns.constants | record.given
            for each in self._by_month(record, by_month) if by_month else [record]:
                if each.faulty or not MEASURED.isdisjoint(each.given):
                    self._in_its_band(self.with_period(each))
                yield each

    def _by_month(self, shared: ListedRow, parts: dict[Heading, ListedRow]) -> Iterator[ListedRow]:
        self._check_totals(shared, list(parts.values()))
        if across := sorted(MEASURED & shared.given.keys()):
            self._fault(shared, across[0], tell("cell-of-which-month"))
        first = next(c.heading.period for c in self._columns.read.values() if c.heading.month)
        for month, part in parts.items():
            record = shared.copy()
            if month.period != first:  # the later months go on from the first
                record.given.pop("state_from", None)
                record.given.pop("state_from_nt", None)
            record.given |= part.given
            record.given["month"] = (
                f"{month.month}/{month.year}" if month.year else str(month.month)
            )
            record.columns |= part.columns | {"month": min(part.columns.values(), default=0)}
            record.faulty |= part.faulty
            yield record

    def _in_its_band(self, record: ListedRow) -> None:
        given = record.given
        given.pop("quantity", None)
        text = given.pop("band", "")
        if (band := band_named(text) if text else "") is None and not self._has_low_band:
            self._fault(record, "band", tell("band-unknown", text=quoted(text)))
        for name in BANDED if band == "nt" else ():
            if name in given and f"{name}_nt" not in given:
                given[f"{name}_nt"] = given.pop(name)
                record.columns[f"{name}_nt"] = record.columns[name]
        given["band"] = band or ""

    def _joined(self, records: Iterator[ListedRow]) -> Iterator[ListedRow]:
        """The parts of a reading may stand anywhere, so all are held until the table ends."""
        parts: dict[tuple[str, ...], list[ListedRow]] = {}
        for part in records:
            if part.faulty or MEASURED.isdisjoint(part.given):
                yield part
            else:
                key = tuple(canonical(part.given.get(name, "")) for name in _KEY)
                parts.setdefault(key, []).append(part)
        for own in parts.values():
            whole = ListedRow(own[0].row, columns={n: i for p in own for n, i in p.columns.items()})
            for name in dict.fromkeys(name for part in own for name in part.given):
                having = [part for part in own if name in part.given]
                whole.given[name] = self._one_value(name, having)
            yield whole

    def _one_value(self, name: str, parts: list[ListedRow]) -> Any:
        """Each band has a peak and reactive energy of its own. All else has to agree."""
        of_bands = name in _BY_BAND and {part.given["band"] for part in parts} == {"vt", "nt"}
        first: dict[str, ListedRow] = {}
        for part in parts:
            before = first.setdefault(part.given["band"] if of_bands else "", part)
            if name not in _FREE and before.given[name] != part.given[name]:
                self._clash("rows-disagree", name, before, part)
        values = [part.given[name] for part in first.values()]
        if not of_bands or name in PEAKS:
            return max(values)
        if values[0] == values[1] != 0:  # it may be the sum, written on both rows
            self._clash("rows-repeat-a-sum", name, *first.values())
        return ARITHMETIC.add(*values)

    def _clash(self, key: str, name: str, first: ListedRow, second: ListedRow) -> None:
        shown = [part.given[name] for part in (first, second)]
        cause = tell(
            key,
            other=tell("word-row", row=first.row),
            name=title_of(name),
            first=shown[0],
            second=shown[1],
        )
        self._reader.problems.add(self._columns.place(second.row), cause)

    def finished(self, record: ListedRow) -> ListedRow:
        given = record.given
        given.pop("band", None)
        if folded(given.pop("kind_of_reading", "")).startswith(("odhad", "estim")):
            given.setdefault("estimated", True)
        if (power := given.pop("dial_power", 0)) and given.get("digits", "").isdecimal():
            given["digits"] = str(int(given["digits"]) + power)  # the dial is kept in kWh
        if "kwh_total" in given and given.keys().isdisjoint(("kwh", "state_until_nt")):
            given["kwh"] = ARITHMETIC.subtract(given.pop("kwh_total"), given.get("kwh_nt", ZERO))
            record.columns["kwh"] = record.columns["kwh_total"]
        self._check_totals(record, [record])
        return record

    def _check_totals(self, record: ListedRow, parts: list[ListedRow]) -> None:
        for name in [name for name in _TOTALS if name in record.given]:
            text = record.given.pop(name)
            figures = [p.given[f] for p in parts for f in _TOTALS[name] if f in p.given]
            try:
                total = self._reader.quantities.number(text) if isinstance(text, str) else text
            except ValueError:
                continue
            found = ZERO
            for figure in figures:
                found = ARITHMETIC.add(found, figure)
            # A bare "Spolu" is in the unit of its neighbours.
            totals = [total, ARITHMETIC.multiply(total, 1000)] if name == "sum" else [total]
            off = min(abs(ARITHMETIC.subtract(each, found)) for each in totals)
            if figures and 2 * off > _SLACK * len(figures) and self._wrong_totals < 10:
                self._wrong_totals += 1
                index = record.columns[name]
                # A bare "Spolu" that follows a price is money.
                before = self._columns.read.get(index - 1)
                is_sure = name != "sum" or bool(before and before.name in SUMMED)
                self._reader.wrong_total(record.row, index, total, found, is_sure=is_sure)

    def _fault(self, record: ListedRow, name: str, cause: str) -> None:
        index = record.columns.get(name, self._columns.index_of.get(name))
        self._reader.problems.add(self._columns.place(record.row, index), cause)
        record.faulty |= {name}
