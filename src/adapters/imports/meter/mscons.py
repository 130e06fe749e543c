"""MSCONS as XML, from the market operator OKTE."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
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
from ....domain.values.quantities import ARITHMETIC
from ....locales import tell
from ...tables import values
from ...tables.options import FileOptions
from ...tables.problems import Problems, printable, refusal, unusable
from ...tables.source import Source
from ...tables.units import UNIT_OF, unit_named
from .feed import Feed
from .numbers import has_a_value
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


_Message = dict[str, list[_Interval]]
"""The intervals of each series, in kW."""


def mscons_feeds(source: Source, options: FileOptions, problems: Problems) -> list[Feed]:
    name, scheme = source.name, plain_scheme(options)
    with source.open() as file:
        if re.search(rb"(?i)<(html|table|workbook)\b", file.read(4096)):
            raise unusable(name, "meter.xml-spreadsheet")
    if source.path.stat().st_size > MOST_BYTES:
        raise unusable(name, "meter.xml-too-large", most=MOST_BYTES // 2**20)
    if options.cumulative:
        raise unusable(name, "meter.not-a-register", title="MSCONS")
    numbered = re.search(r"[-_ ]V(\d{1,4})(?![^\W_])", Path(name).name, re.IGNORECASE)
    number = int(numbered[1]) if numbered else 1  # only a correction is given a number
    return _messages(source, scheme, number, problems)


def _feeds(name: str, message: _Message, scheme: Scheme, version: Version) -> Iterator[Feed]:
    """One for the points that have offtake, and one for those that only deliver."""

    def feed(series: str, rows: list[_Interval], problems: Problems) -> Feed:
        columns = ["row", "point", "stamp", series, f"status_{series}"]
        frame = pl.DataFrame(rows, schema=columns, orient="row").cast({"row": pl.UInt32})
        own = replace(scheme, lead=series, units={series: UNIT_OF["kw"]})
        return Feed(name, own, lambda: iter([frame]), problems, version=version)

    drawn, delivered, found = message[_DRAWN], message[_DELIVERED], Problems()
    drawing = {row.point for row in drawn}
    if drawing:
        beside = {
            "delivered": [row for row in delivered if row.point in drawing],
            "shared": list(_shared_offtake(message)),
        }
        companions = [feed(series, rows, found) for series, rows in beside.items() if rows]
        yield replace(feed("power", drawn, found), companions=companions)
    if alone := [row for row in delivered if row.point not in drawing]:
        yield feed("delivered", alone, Problems())


def _shared_offtake(rows: _Message) -> Iterator[_Interval]:
    """Yield what sharing has covered. At a point that delivers, SHA15 may be what it gave."""
    told = (_DELIVERED, _DELIVERED_AFTER_SHARING, _DRAWN_AFTER_SHARING)
    only_drawing = {row.point for row in rows[_DRAWN]} - {r.point for s in told for r in rows[s]}
    yield from (row for row in rows[_SHARED] if row.point in only_drawing)
    # With no zone, a stamp of the autumn hour comes twice in each series.
    metered = map_reduce(rows[_DRAWN], lambda row: (row.point, row.stamp))
    for after in rows[_DRAWN_AFTER_SHARING]:
        same = metered.get((after.point, after.stamp))
        if same and (before := same.pop(0)).value and after.value:
            left = Decimal(after.value)  # a negative one is passed on, and counts as missing
            shared = max(ARITHMETIC.subtract(Decimal(before.value), left), 0) if left >= 0 else left
            yield after._replace(value=str(shared))


def _messages(source: Source, scheme: Scheme, number: int, problems: Problems) -> list[Feed]:
    """Return the feeds of all its messages, and tell what is not read."""
    message: _Message = defaultdict(list)
    feeds, other_point, unread = list[Feed](), "", dict[str, None]()
    made, count, point, item, unit = None, 0, scheme.point or "", "", ""
    try:
        for element in _elements(source):
            text = (element.text or "").strip()
            match element.tag:
                case "PLACE_ID":
                    point = canonical(text)
                case "ITEM_NUMBER":
                    item, unit = text, ""
                case "MEASURMENT_UNIT_QUALIFIER" if text in _UNITS and unit not in ("", text):
                    raise ValueError(tell("unit-contradicted", first=unit[:60], second=text))
                case "MEASURMENT_UNIT_QUALIFIER":
                    unit = unit or text
                case "DOCUMENTFUNC" if text == _CANCELLATION:
                    raise unusable(source.name, "meter.xml-cancellation")
                case "DTM" if _text(element, "DATUMQUALIFIER") == _MADE:
                    made = moment_of(_text(element, "DATUM"))
                case "MSCONS":
                    feeds += _feeds(source.name, message, scheme, Version(made, number))
                    made, message, point = None, defaultdict(list), scheme.point or ""
                case "QTY":
                    count += 1
                    if point and scheme.point not in (None, point):
                        other_point = point
                    elif item not in _SERIES:
                        unread[item] = None
                    else:
                        message[item].append(_Interval(count, point, *_read(element, unit, scheme)))
                    element.clear()
    except (ValueError, OverflowError) as error:
        place = tell("meter.at-quantity", place=source.name, row=count) if count else source.name
        raise refusal(place, error) from None
    feeds += _feeds(source.name, message, scheme, Version(made, number))
    if not feeds:
        key = "meter.other-point" if other_point else "meter.xml-no-series"
        raise unusable(source.name, key, own=other_point, wanted=scheme.point or "")
    if series := printable(", ".join(unread)[:300]):
        problems.warn("meter.series-skipped", file=Path(source.name).name, name=series)
    return feeds


def _elements(source: Source) -> Iterator[Element]:
    """Yield each as it ends, without its namespace. The text is UTF-8 by now, whatever it says."""
    depth, parser = 0, DefusedXMLParser(encoding="utf-8", forbid_dtd=True)
    try:
        for action, element in iterparse(source.open(), ("start", "end"), parser=parser):
            depth += 1 if action == "start" else -1
            if depth > MOST_DEPTH:
                raise unusable(source.name, "meter.xml-too-deep", most=MOST_DEPTH)
            if action == "end":
                element.tag = element.tag.rpartition("}")[2]
                yield element
    except (ParseError, DefusedXmlException) as error:
        raise unusable(source.name, "meter.xml-broken", cause=error) from None


def _read(element: Element, unit_code: str, scheme: Scheme) -> tuple[str, str, str]:
    """Return a quantity's start, its value in kW and its status."""
    times = {_text(dtm, "DATUMQUALIFIER"): _text(dtm, "DATUM") for dtm in element.iter("DTM")}
    start, end, options = times.get(_START, ""), times.get(_END, ""), scheme.options
    if not _is_a_quarter_hour(start, end):
        raise ValueError(tell("meter.xml-not-a-quarter", start=start[:60], end=end[:60]))
    if not (unit := unit_named(_UNITS.get(unit_code, ""))):
        raise ValueError(tell("meter.unit-not-known", text=unit_code[:60] or "?"))
    if options.unit and options.unit != unit.symbol:
        raise ValueError(tell("meter.unit-differs", own=unit.symbol, unit=options.unit))
    value, code = _text(element, "QUANTITY"), _text(element, "QUANTITY_QUALIFIER")
    in_kw = ARITHMETIC.multiply(values.number(value, "."), unit.to_kw) if has_a_value(value) else ""
    return start, str(in_kw), _STATUSES.get(code, code or "?")


def _is_a_quarter_hour(start: str, end: str) -> bool:
    try:
        return not {*slots(start, end=False)}.isdisjoint(slots(end, end=True))
    except SkippedTimeError:
        return True  # such a quantity is judged by its value, as in any other file


def _text(node: Element, tag: str) -> str:
    return (node.findtext(tag) or "").strip()
