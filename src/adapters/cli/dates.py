"""Days and months in options. They are written as in files, and passed on in the ledger's form."""

import re
from datetime import date, datetime

import typer

from ...domain.errors import InputError
from ...locales import tell

_WITH_TIME = re.compile(r"(.+?)[ T]+([0-9]{1,2})(:[0-9]{2}(?::[0-9]{2})?)")
_THREE_NUMBERS = re.compile(r"[0-9]+[./-]\s*[0-9]+[./-]\s*[0-9]+")


def day(text: str | None) -> date | None:
    from ...domain.values.calendar import FIRST_YEAR, LAST_YEAR
    from ..tables import values

    try:
        found = values.day(text) if text else None
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--on") from None
    if found and not FIRST_YEAR <= found.year <= LAST_YEAR:
        raise typer.BadParameter(tell("option.out-of-range", value=found), param_hint="--on")
    return found


def months(text: str | None) -> str | None:
    """From "1/2026..3/2026, máj 2026" to "2026-01..2026-03,2026-05"."""
    if text is None:
        return None
    try:
        return ",".join("..".join(map(_month, span.split("..", 1))) for span in text.split(","))
    except ValueError as error:
        raise InputError(tell("option.not-months", cause=error)) from None


def _month(text: str) -> str:
    from ..tables import values

    is_year_or_absent = re.fullmatch(r"\s*([0-9]{4})?\s*", text)
    return text if is_year_or_absent else values.month(text)


def moment(text: str | None) -> str | None:
    """A bare number stays a position in the log, though a file may hold a day as one."""
    if text is None or re.fullmatch(r"\s*\d+(\.\d+)?\s*", text) or _is_iso(text):
        return text
    from ..tables import values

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
