"""The peaks that a plan expects: from a table, or from a mapping.

The table is read as a list of readings is, but needs neither a point nor energy.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import chain
from typing import Any, cast

from ...domain.metering.reading import Reading
from ...domain.values.calendar import Month
from ...domain.values.file_content import File
from ...domain.values.names import canonical
from ...domain.values.phrases import Phrase, say
from ...locales import tell
from ...projections.plan.expected import Load
from ..tables.options import FileOptions
from ..tables.problems import Problems, quoted, unusable
from ..tables.rows import Table, tables
from ..tables.source import opened
from ..tables.values import Mark
from .fields import FieldErrors, command_from, command_from_text
from .lists.layout.header import Header, header_of
from .lists.layout.headings import heading
from .lists.rows.reader import RowReader
from .lists.rows.readings import ReadingCells

Peaks = File | Mapping[str, Any]
_ANY_POINT = "P"
_TITLE = (-1, [f"point: {_ANY_POINT}"])
_EXPECTED = re.compile(r"^(o[cč]ak[aá]van|pl[aá]novan|predpokladan|expecte|planne)\w+\s+", re.I)
_POWER = re.compile(r"^v[yý]kon(?=\s*([(\[]|(v )?[km]w|$))", re.IGNORECASE)


def loads_from(
    peaks: Peaks | None, point: str, options: FileOptions
) -> tuple[dict[Month, Load] | None, list[Phrase]]:
    """Each month's load, if any are given, and the warnings of reading them."""
    if peaks is None:
        return None, []
    if isinstance(peaks, Mapping):
        return _of_mapping(peaks), []
    problems = Problems()
    found: dict[Month, tuple[Load, str]] = {}
    with opened(peaks, options.encoding) as source:
        sheets = tables(source) if source.kind in ("csv", "excel") else []
        headed = [
            (sheet, None if sheet.hidden else _headed(_as_if_measured(sheet))) for sheet in sheets
        ]
        if not any(its for _, its in headed):
            raise unusable(source.name, tell("plan.not-peaks"))
        for sheet, its in headed:
            if not its:
                problems.warnings.append(say("sheet-skipped", file=sheet.place))
                continue
            table, header = its
            own = _ANY_POINT if table.top()[0] == _TITLE else point
            for month, load, place in _rows(table, header, own, options.decimal, problems):
                first, its_place = found.setdefault(month, (load, place))
                if first != load:
                    problems.add(place, tell("plan.month-twice", month=month, other=its_place))
        problems.check()
        if not found:
            raise unusable(source.name, tell("plan.no-rows", point=point))
    return {month: load for month, (load, _) in found.items()}, problems.warnings


def _as_if_measured(table: Table) -> Table:
    """A list of readings must not take "Očakávaný výkon" for a peak, but here it is one."""

    def reworded(cell: str) -> str:
        plain = _POWER.sub("nameraný výkon", _EXPECTED.sub("", cell))
        return plain if plain != cell and heading(plain).fields else cell

    return replace(table, rows=lambda: ((n, [*map(reworded, row)]) for n, row in table.rows()))


def _headed(table: Table) -> tuple[Table, Header] | None:
    """A table that names no point is read as if a title above it did."""
    for each in (table, replace(table, rows=lambda: chain([_TITLE], table.rows()))):
        header = header_of(each)
        if header and header.kind == "readings" and _may_hold_peaks(header):
            return each, header
    return None


def _may_hold_peaks(header: Header) -> bool:
    return any(c.heading.month or "max_kw" in c.heading.fields for c in header.columns)


def _rows(
    table: Table, header: Header, point: str, mark: Mark | None, problems: Problems
) -> Iterator[tuple[Month, Load, str]]:
    """Those of the point, each with its place."""
    reader = RowReader(table, header, mark, problems)
    for record in ReadingCells(reader).of_list():
        given, place = record.given, reader.columns.place(record.row)
        if record.faulty or canonical(given.get("point", point)) != canonical(point):
            continue
        try:
            reading = command_from_text({"kwh": "0", **given, "command": "reading"}, ".")
        except FieldErrors as error:
            for field, cause in error.causes:
                index = record.columns.get(field, reader.columns.index_of.get(field))
                problems.add(reader.columns.place(record.row, index), cause, field)
            continue
        first, last = cast(Reading, reading).period()
        if (first, last) == ((month := Month.of(first)).start, month.last_day):
            yield month, _load(cast(Reading, reading), given), place
        else:
            problems.add(place, tell("plan.not-one-month", first=first, last=last))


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
            reading = command_from(
                {"command": "reading", "point": _ANY_POINT, "month": when, "kwh": 0, **given}
            )
        except FieldErrors as error:
            for field, cause in error.causes:
                problems.add(f"{place}, {field}".rstrip(", "), cause, field)
            continue
        first, _ = cast(Reading, reading).period()
        found[Month.of(first)] = _load(cast(Reading, reading), given)
    problems.check()
    return found
