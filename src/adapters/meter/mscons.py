"""MSCONS as XML, from the market operator OKTE."""

import re
from decimal import Decimal
from xml.etree.ElementTree import Element, ParseError

import polars as pl
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, iterparse

from ...domain.errors import InputError
from ..files.options import FileOptions
from ..files.source import Source
from .feeds import Feed
from .layouts import Layout
from .stamps import slots

MOST_DEPTH = 32
MOST_BYTES = 2**29
# The other series are results of electricity sharing, and are not what the meter measured.
_SERIES = {"PS15": "power", "PM15": "delivered"}
_TO_KW = {"KWT": 1, "KWH": 4, "MAW": 1000, "MWH": 4000}
_MEASURED = "136"


def mscons_feed(source: Source, options: FileOptions) -> Feed:
    name = source.name
    with source.path.open("rb") as file:
        if re.search(rb"(?i)<(html|table|workbook)\b", file.read(4096)):
            raise InputError(
                f"{name}: a web page or an XML spreadsheet; open it in Excel and save it as XLSX"
            )
    if source.path.stat().st_size > MOST_BYTES:
        raise InputError(f"{name}: larger than the limit of {MOST_BYTES // 2**20} MB for XML")
    try:
        rows = _rows(source)
    except (ParseError, DefusedXmlException) as error:
        raise InputError(f"{name}: not XML that can be read: {error}") from None
    if not rows["power"]:
        raise InputError(f"{name}: no series PS15 (offtake); is it MSCONS from OKTE?")
    frames = {
        series: pl.DataFrame(
            found, schema=["row", "point", "stamp", series, f"status_{series}"], orient="row"
        )
        for series, found in rows.items()
        if found
    }
    frame = frames["power"]
    if "delivered" in frames:
        frame = frame.join(frames["delivered"].drop("row"), on=["point", "stamp"], how="left")
    layout = Layout(
        point=options.point,
        includes_losses=bool(options.includes_losses),
        factors=dict.fromkeys(frames, Decimal(1)),
    )
    return Feed(name, layout, lambda: iter([frame]))


def _rows(source: Source) -> dict[str, list[tuple[int, str, str, str, str]]]:
    rows: dict[str, list[tuple[int, str, str, str, str]]] = {"power": [], "delivered": []}
    depth, number, point, series, unit = 0, 0, "", None, None
    # The text is UTF-8 by now, whatever its declaration says.
    parser = DefusedXMLParser(encoding="utf-8", forbid_dtd=True)
    for action, element in iterparse(source.path, ("start", "end"), parser=parser):
        depth += 1 if action == "start" else -1
        if depth > MOST_DEPTH:
            raise InputError(f"{source.name}: nested deeper than the limit of {MOST_DEPTH}")
        if action == "start":
            continue
        element.tag = tag = element.tag.rpartition("}")[2]
        text = (element.text or "").strip()
        if tag == "PLACE_ID":
            point = text
        elif tag == "ITEM_NUMBER":
            series, unit = _SERIES.get(text), None
        elif tag == "MEASURMENT_UNIT_QUALIFIER":
            unit = unit or text
        elif tag == "QTY":
            number += 1
            try:
                if series:
                    rows[series].append((number, point, *_quantity(element, unit)))
            except (ValueError, ArithmeticError) as error:
                raise InputError(f"{source.name}, quantity {number}: {error}") from None
            element.clear()
    return rows


def _quantity(element: Element, unit: str | None) -> tuple[str, str, str]:
    def text(node: Element, tag: str) -> str:
        return (node.findtext(tag) or "").strip()

    times = {text(dtm, "DATUMQUALIFIER"): text(dtm, "DATUM") for dtm in element.iter("DTM")}
    start, end = times.get("158", ""), times.get("159", "")
    if slots(start, end=False).alone != slots(end, end=True).alone:
        raise ValueError(f"{start} to {end} is not a quarter-hour")
    if unit not in _TO_KW:
        raise ValueError(f"the unit {unit} is not known")
    value, qualifier = text(element, "QUANTITY"), text(element, "QUANTITY_QUALIFIER")
    if value and _TO_KW[unit] != 1:
        value = str(Decimal(value) * _TO_KW[unit])
    return start, value, "" if qualifier == _MEASURED else f"qualifier {qualifier}"
