"""MSCONS as XML, from the market operator OKTE."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

import polars as pl
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, iterparse
from more_itertools import map_reduce

from ....domain.metering.profile_day import Version
from ....domain.values.names import canonical
from ....locales import message_of, tell
from ...tables.options import FileOptions
from ...tables.problems import Problems, printable, unusable
from ...tables.source import Source
from ...tables.units import UNIT_OF, unit_named
from .feeds import Feed
from .numbers import is_declared
from .scheme import Scheme, plain_scheme
from .stamps import SkippedTimeError, moment_of, slots

MOST_DEPTH = 32
MOST_BYTES = 2**29
_DRAWN, _DELIVERED = "PS15", "PM15"
# These are results of electricity sharing, and not what the meter measured.
_DRAWN_AFTER_SHARING, _DELIVERED_AFTER_SHARING, _SHARED = "CPS15", "CPM15", "SHA15"
_SERIES = (_DRAWN, _DELIVERED, _DRAWN_AFTER_SHARING, _DELIVERED_AFTER_SHARING, _SHARED)
_UNITS = {"KWT": "kW", "KWH": "kWh", "MAW": "MW", "MWH": "MWh"}
_STATUSES = {"136": "", "99": "estimated"}
_MADE, _START, _END, _CANCELLATION = "137", "158", "159", "1"


class _Interval(NamedTuple):
    row: int
    point: str
    stamp: str
    value: str
    status: str


@dataclass
class _Message:
    made: datetime | None = None
    rows: dict[str, list[_Interval]] = field(default_factory=lambda: {s: [] for s in _SERIES})


def mscons_feeds(source: Source, options: FileOptions, problems: Problems) -> list[Feed]:
    name, scheme = source.name, plain_scheme(options)
    with source.open() as file:
        if re.search(rb"(?i)<(html|table|workbook)\b", file.read(4096)):
            raise unusable(name, tell("meter.xml-spreadsheet"))
    if source.path.stat().st_size > MOST_BYTES:
        raise unusable(name, tell("meter.xml-too-large", most=MOST_BYTES // 2**20))
    if options.cumulative:
        raise unusable(name, tell("meter.not-a-register", title="MSCONS"))
    parser = _Parser(source, scheme)
    try:
        parser.read()
    except (ParseError, DefusedXmlException) as error:
        raise unusable(name, tell("meter.xml-broken", cause=error)) from None
    numbered = re.search(r"[-_ ]V(\d{1,4})(?![^\W_])", Path(name).name, re.IGNORECASE)
    number = int(numbered[1]) if numbered else 1  # only a correction is given a number
    found = ((its.made, feed) for its in parser.messages for feed in _feeds(name, its, scheme))
    feeds = [replace(feed, version=Version(made, number)) for made, feed in found]
    if not feeds and parser.other_point:
        cause = tell("meter.other-point", own=parser.other_point, wanted=scheme.point)
        raise unusable(name, cause)
    if not feeds:
        raise unusable(name, tell("meter.xml-no-series"))
    if parser.unread:
        unread = printable(", ".join(parser.unread)[:300])
        problems.warn("meter.series-skipped", file=Path(name).name, name=unread)
    return feeds


def _feeds(name: str, message: _Message, scheme: Scheme) -> Iterator[Feed]:
    """One for the points that have offtake, and one for those that only deliver."""

    def feed(series: str, rows: list[_Interval]) -> Feed:
        columns = ["row", "point", "stamp", series, f"status_{series}"]
        frame = pl.DataFrame(rows, schema=columns, orient="row").cast({"row": pl.UInt32})
        own = replace(scheme, lead=series, units={series: UNIT_OF["kw"]})
        return Feed(name, own, lambda: iter([frame]))

    drawn, delivered = message.rows[_DRAWN], message.rows[_DELIVERED]
    drawing = {row.point for row in drawn}
    if drawing:
        beside = {
            "delivered": [row for row in delivered if row.point in drawing],
            "shared": list(_shared_offtake(name, message)),
        }
        companions = [feed(series, rows) for series, rows in beside.items() if rows]
        yield replace(feed("power", drawn), companions=companions)
    if alone := [row for row in delivered if row.point not in drawing]:
        yield feed("delivered", alone)


def _shared_offtake(name: str, message: _Message) -> Iterator[_Interval]:
    """Yield what sharing has covered. At a point that delivers, SHA15 may be what it gave."""
    rows = message.rows
    told = (_DELIVERED, _DELIVERED_AFTER_SHARING, _DRAWN_AFTER_SHARING)
    only_drawing = {row.point for row in rows[_DRAWN]} - {r.point for s in told for r in rows[s]}
    yield from (row for row in rows[_SHARED] if row.point in only_drawing)
    # With no zone, a stamp of the autumn hour comes twice in each series.
    metered = map_reduce(rows[_DRAWN], lambda row: (row.point, row.stamp))
    for after in rows[_DRAWN_AFTER_SHARING]:
        if not (same := metered.get((after.point, after.stamp))):
            continue
        before = same.pop(0)
        if before.value and after.value:
            try:
                shared = max(Decimal(before.value) - Decimal(after.value), Decimal(0))
            except ArithmeticError:
                place = tell("meter.at-quantity", place=name, row=after.row)
                both = repr(f"{before.value[:30]} − {after.value[:30]}")
                raise unusable(place, tell("meter.not-a-number", text=both)) from None
            yield after._replace(value=f"{shared:g}")


class _Parser:
    def __init__(self, source: Source, scheme: Scheme) -> None:
        self.source, self.scheme = source, scheme
        self.messages = [_Message()]
        self.unread: dict[str, None] = {}
        self.other_point = ""
        self._quantities, self._point, self._item, self._unit = 0, "", "", ""

    def read(self) -> None:
        depth = 0
        # The text is UTF-8 by now, whatever its declaration says.
        parser = DefusedXMLParser(encoding="utf-8", forbid_dtd=True)
        for action, element in iterparse(self.source.open(), ("start", "end"), parser=parser):
            depth += 1 if action == "start" else -1
            if depth > MOST_DEPTH:
                raise unusable(self.source.name, tell("meter.xml-too-deep", most=MOST_DEPTH))
            if action == "end":
                element.tag = element.tag.rpartition("}")[2]
                self._take(element, (element.text or "").strip())

    def _take(self, element: Element, text: str) -> None:
        match element.tag:
            case "PLACE_ID":
                self._point = canonical(text)
            case "ITEM_NUMBER":
                self._item, self._unit = text, ""
            case "MEASURMENT_UNIT_QUALIFIER":
                self._unit = self._unit or text
            case "DOCUMENTFUNC" if text == _CANCELLATION:
                raise unusable(self.source.name, tell("meter.xml-cancellation"))
            case "DTM" if _text(element, "DATUMQUALIFIER") == _MADE:
                self.messages[-1].made = self._made(_text(element, "DATUM"))
            case "MSCONS":
                self.messages.append(_Message())
            case "QTY":
                self._quantities += 1
                try:
                    self._quantity(element)
                except ValueError as error:
                    place = tell("meter.at-quantity", place=self.source.name, row=self._quantities)
                    raise unusable(place, message_of(error)) from None
                element.clear()

    def _made(self, text: str) -> datetime:
        try:
            return moment_of(text)
        except (ValueError, OverflowError) as error:
            cause = tell("meter.time", text=repr(text[:60]), cause=error)
            raise unusable(self.source.name, cause) from None

    def _quantity(self, element: Element) -> None:
        if self.scheme.point not in (None, self._point) and self._point:
            self.other_point = self._point
        elif self._item in _SERIES:
            row = _Interval(self._quantities, self._point, *self._start_value_status(element))
            self.messages[-1].rows[self._item].append(row)
        else:
            self.unread[self._item] = None

    def _start_value_status(self, element: Element) -> tuple[str, str, str]:
        times = {_text(dtm, "DATUMQUALIFIER"): _text(dtm, "DATUM") for dtm in element.iter("DTM")}
        start, end = times.get(_START, ""), times.get(_END, "")
        if not _is_a_quarter_hour(start, end):
            raise ValueError(tell("meter.xml-not-a-quarter", start=start[:60], end=end[:60]))
        if not (unit := unit_named(_UNITS.get(self._unit, ""))):
            raise ValueError(tell("meter.unit-not-known", text=self._unit[:60] or "?"))
        options = self.scheme.options
        if options.unit and options.unit != unit.symbol:
            raise ValueError(tell("meter.unit-differs", own=unit.symbol, unit=options.unit))
        value, code = _text(element, "QUANTITY"), _text(element, "QUANTITY_QUALIFIER")
        if value and unit.to_kw != 1:
            try:
                value = f"{Decimal(value) * unit.to_kw:g}"
            except ArithmeticError:
                raise ValueError(tell("meter.not-a-number", text=repr(value[:60]))) from None
        unknown = "" if is_declared(code, options.valid_status) else f"qualifier {code}"
        return start, value, _STATUSES.get(code, unknown)


def _is_a_quarter_hour(start: str, end: str) -> bool:
    try:
        return not {*slots(start, end=False)}.isdisjoint(slots(end, end=True))
    except SkippedTimeError:
        return True  # such a quantity is judged by its value, as in any other file


def _text(node: Element, tag: str) -> str:
    return (node.findtext(tag) or "").strip()
