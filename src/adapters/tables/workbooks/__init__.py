"""Workbooks as sheets of cells.

The fast readers lay out every cell up to the farthest one, read an error as an empty cell, and tell
nothing of formats or hidden rows. These readers keep all that, in memory that the content bounds.
"""

import zipfile
from collections.abc import Iterator

from ....locales import tell
from ..problems import unusable
from ..source import Source
from . import ods, xls, xlsb, xlsx
from .package import Package
from .sheet import MOST_SHEETS, Worksheet, reading


def sheets(source: Source) -> list[Worksheet]:
    found: list[Worksheet] = []
    with reading(source.name):
        for sheet in _sheets(source):
            if len(found) == MOST_SHEETS:
                raise unusable(source.name, tell("workbook-too-many-sheets", most=MOST_SHEETS))
            found.append(sheet)
    return found


def _sheets(source: Source) -> Iterator[Worksheet]:
    with source.path.open("rb") as file:
        if file.read(2) != b"PK":
            return xls.sheets(source)
    with zipfile.ZipFile(source.path) as archive:
        parts = archive.namelist()
    if "mimetype" in parts:
        return ods.sheets(source)
    package = Package(source)
    return xlsb.sheets(package) if package.main.endswith(".bin") else xlsx.sheets(package)
