"""Workbooks as tables. A library reads each format; this package keeps the limits on them all."""

import zipfile
from collections.abc import Iterator
from itertools import islice

from ....locales import tell
from ..problems import printable, unusable
from ..source import Source
from ..table import Table
from .limits import MOST_SHEETS, reading, refuse_vast_parts


def sheets(source: Source) -> list[Table]:
    """Return those that hold anything. A hidden one is not looked into."""
    with reading(source.name):
        found = list(islice(_sheets(source), MOST_SHEETS + 1))
    if len(found) > MOST_SHEETS:
        raise unusable(source.name, "workbook-too-many-sheets", most=MOST_SHEETS)
    for table in found if len(found) > 1 else ():
        table.place = tell("place-sheet", file=source.name, sheet=printable(table.sheet[:100]))
    if not (filled := [table for table in found if table.hidden or table.top]):
        raise unusable(source.name, "workbook-empty")
    return filled


def _sheets(source: Source) -> Iterator[Table]:
    """Each library takes long to import, and most commands need none of them."""
    if source.open().read(2) != b"PK":
        from . import xls

        return xls.sheets(source)
    archive = zipfile.ZipFile(source.open())
    if "xl/workbook.bin" in archive.namelist():
        raise unusable(source.name, "workbook-binary")
    refuse_vast_parts(archive, source.name)
    if "mimetype" in archive.namelist():
        from . import ods

        return ods.sheets(source)
    from . import xlsx

    return xlsx.sheets(source)
