"""Formats of meter data that are known and not read. They are named, so that nobody hunts for a
column that was never there."""

import re

from ....locales import tell
from ...tables.problems import unusable
from ...tables.source import Source

_FORMATS = {
    "EDIFACT": rb"\A\s*(UNA.{6}\s*)?UN[BH][^\w\s,;][^\n]{0,400}?[:+]",
    # A meter's identification, a load profile's head, or a line such as 1.8.0(001234.5*kWh).
    "IEC 62056-21": rb"\A[\s\x01-\x06]*/[A-Za-z]{3}\d"
    rb"|(?m:^[\x01-\x06]?P\.0[12]\(\d{10,13}\)\()"
    rb"|(?m:^[\x01-\x06]?(\d+-\d+:)?\w{1,2}\.\d+(\.\d+)?(\*\d+)?\([\d.]+\*k\w+\)\s*$)",
    "NEM12": rb"\A100,NEM1[23],",
}


def refuse_foreign(source: Source) -> None:
    if source.kind == "csv":
        with source.path.open("rb") as file:
            start = file.read(4096)
        for name, pattern in _FORMATS.items():
            if re.search(pattern, start):
                raise unusable(source.name, tell("meter.foreign", format=name))
