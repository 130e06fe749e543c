"""The peaks that a plan expects: from a table, or from a mapping.

The table is read as a list of readings is, but needs neither a point nor energy.
"""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any, cast

from ...domain.layouts import Layout
from ...domain.metering.reading import Reading
from ...domain.values.calendar import Month
from ...domain.values.file_content import File
from ...domain.values.names import canonical
from ...domain.values.phrases import Phrase
from ...locales import tell
from ...projections.plan.expected import Load
from ..tables.files import refuse_absent_columns, table_file
from ..tables.header import Header
from ..tables.headings import Heading
from ..tables.options import FileOptions
from ..tables.problems import Problems, quoted, unusable
from ..tables.table import Table
from ..tables.units import without_units
from ..tables.vocabulary import pattern, spelt
from .fields import FieldErrors, command_from
from .lists.columns import OF_THE_CONTRACT
from .lists.commands import command_of
from .lists.headings import heading
from .lists.kinds import header_of
from .lists.readings import records_of
from .lists.rows import ListRows

Peaks = File | Mapping[str, Any]


def loads_from(
    peaks: Peaks | None, point: str, options: FileOptions, layouts: Sequence[Layout]
) -> tuple[dict[Month, Load] | None, list[Phrase]]:
    """Return each month's load, if any are given, and the warnings of reading them."""
    if peaks is None or isinstance(peaks, Mapping):
        return None if peaks is None else _of_mapping(peaks), []
    problems = Problems()
    found: dict[Month, tuple[Load, str]] = {}
    with table_file(peaks, options, layouts, problems) as file:
        headers = {table: _header_of(table, file.options, point) for table in file.tables}
        if not any(headers.values()):
            raise unusable(file.source.name, "plan.not-peaks")
        for table, header in headers.items():
            if not header:
                problems.warn("sheet-skipped", file=table.place)
            for month, load, place in _rows(header, point, problems) if header else ():
                first, its_place = found.setdefault(month, (load, place))
                if first != load:
                    problems.add(place, tell("plan.month-twice", month=month, other=its_place))
        problems.check()
        refuse_absent_columns(options, problems.tables)
        if not found:
            raise unusable(file.source.name, "plan.no-rows", point=point)
    return {month: load for month, (load, _) in found.items()}, problems.warnings


def _header_of(table: Table, options: FileOptions, point: str) -> Header | None:
    header = header_of(table, options, _as_if_measured, point)
    if not header or header.kind != "readings":
        return None
    has_peaks = header.of_months or any("max_kw" in c.heading.roles for c in header.columns)
    return header if has_peaks else None


def _as_if_measured(title: str) -> Heading:
    """A list of readings must not take "Očakávaný výkon" for a peak, but here it is one."""
    plain = pattern("expected").sub("", spelt(title))
    is_power = without_units(plain)[0] == "vykon"
    measured = heading(f"namerany {plain}" if is_power else plain)
    return heading(title) if heading(title).roles else measured


def _rows(header: Header, point: str, problems: Problems) -> Iterator[tuple[Month, Load, str]]:
    """Yield those of the point, each with its place."""
    ((rows, records),) = records_of([ListRows(header, problems)], lambda _: ())
    for record in records:
        given = {role: its for role, its in record.given.items() if role not in OF_THE_CONTRACT}
        if record.faulty or canonical(given.get("point", point)) != canonical(point):
            continue
        reading = command_of(rows, record, {"kwh": 0, **given, "command": "reading"})
        if not isinstance(reading, Reading):
            continue
        first, last = reading.period()
        if (first, last) == ((month := Month.of(first)).start, month.last_day):
            yield month, _load(reading, given), header.place(record.row)
        else:
            rows.fault(record, "", tell("plan.not-one-month", first=first, last=last))


def _load(reading: Reading, given: Mapping[str, object]) -> Load:
    kwh = None if given.get("kwh") is None else reading.kwh
    return Load(reading.max_kw, kwh, reading.kwh_nt, reading.max_kw_blocked)


def _of_mapping(peaks: Mapping[str, Any]) -> dict[Month, Load]:
    """A month has its peak, or else a mapping with the fields of a reading."""
    found, problems = {}, Problems()
    for month, value in peaks.items():
        place = f"peaks[{quoted(month)}]"
        fields = value if isinstance(value, Mapping) else {"max_kw": value}
        given = {name: each for name, each in fields.items() if each is not None}
        if unknown := [name for name in given if name not in Load._fields]:
            problems.add(place, tell("plan.unknown-field", name=quoted(unknown[0])))
            continue
        when = f"{month:%Y-%m}" if isinstance(month, date) else month
        try:
            whole = {"command": "reading", "point": "P", "month": when, "kwh": 0, **given}
            reading = cast(Reading, command_from(whole))
        except FieldErrors as error:
            for field, cause in error.causes:
                problems.add(f"{place}, {field}".rstrip(", "), cause, field)
            continue
        found[Month.of(reading.period()[0])] = _load(reading, given)
    problems.check()
    return found
