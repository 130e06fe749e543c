"""The options that many commands take.

Days and months in them are written as in files, and passed on in the ledger's form.
"""

import re
from datetime import date, datetime
from pathlib import Path
from typing import Annotated, Literal

import typer

from ...domain.errors import InputError
from ...domain.values.calendar import FIRST_YEAR, LAST_YEAR
from ...locales import tell
from ..tables import values

_WITH_TIME = re.compile(r"(.+?)[ T]+([0-9]{1,2})(:[0-9]{2}(?::[0-9]{2})?)")
_THREE_NUMBERS = re.compile(r"[0-9]+[./-]\s*[0-9]+[./-]\s*[0-9]+")


def read_day(text: str | None) -> date | None:

    try:
        found = values.day(text) if text else None
    except ValueError as error:
        raise InputError(f"--on: {error}") from None
    if found and not FIRST_YEAR <= found.year <= LAST_YEAR:
        raise InputError(f"--on: {tell('option.out-of-range', value=found)}")
    return found


def read_months(text: str | None) -> str | None:
    """Turn "1/2026..3/2026, máj 2026" into "2026-01..2026-03,2026-05"."""
    if text is None:
        return None
    try:
        return ",".join("..".join(map(_month, span.split("..", 1))) for span in text.split(","))
    except ValueError as error:
        raise InputError(tell("option.not-months", cause=error)) from None


def _month(text: str) -> str:

    is_year_or_absent = re.fullmatch(r"\s*([0-9]{4})?\s*", text)
    return text if is_year_or_absent else values.month(text)


def read_moment(text: str | None) -> str | None:
    """Turn a day or a time into ISO 8601. A bare number stays a position in the log."""
    if text is None or re.fullmatch(r"\s*\d+(\.\d+)?\s*", text) or _is_iso(text):
        return text

    timed = _WITH_TIME.fullmatch(text.strip())
    written = timed[1] if timed else text.strip()
    try:
        found = values.day(written).isoformat()
    except ValueError as error:
        if _THREE_NUMBERS.fullmatch(written):
            raise InputError(str(error)) from None
        return text  # the ledger says what else a moment may be
    return f"{found}T{timed[2]:0>2}{timed[3]}" if timed else found


def _is_iso(text: str) -> bool:
    try:
        datetime.fromisoformat(text)
    except ValueError:
        return False
    return True


Format = Annotated[
    Literal["table", "json", "csv", "csv-sk", "xlsx"] | None,
    typer.Option(help="By default a table, or as --output's ending says."),
]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file.")]
_MONTHS = typer.Option(
    "--months",
    "--month",
    help="2018-01 or 1/2018, 2018, or 2018-01..2018-06.",
    callback=read_months,
)
Months = Annotated[str | None, _MONTHS]
NeededMonths = Annotated[str, _MONTHS]
Point = Annotated[str | None, typer.Option(help="Only this delivery point.")]
KnownAt = Annotated[
    str | None,
    typer.Option(help="As known at a log position, a day or a time.", callback=read_moment),
]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Do it all, then store nothing.")]
Files = Annotated[list[Path], typer.Argument(help="Histories and meter files.")]


DecimalMark = Annotated[
    Literal[".", ","] | None, typer.Option(help="The decimal mark, where numbers leave it open.")
]
SaveLayout = Annotated[
    str | None,
    typer.Option(help="Keep these options for later files with the same header.", metavar="NAME"),
]
Encoding = Annotated[
    str | None, typer.Option(help="Where the text leaves it open, such as windows-1250.")
]
Columns = Annotated[
    list[str] | None,
    typer.Option(help="What a column holds. May be repeated.", metavar="ROLE=HEADING"),
]
IgnoredColumns = Annotated[
    list[str] | None,
    typer.Option(help="A column that bears on no amount. May be repeated.", metavar="HEADING"),
]
LayoutName = Annotated[
    str | None, typer.Option(help="Read with the options of this saved layout.", metavar="NAME")
]
