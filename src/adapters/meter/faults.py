"""Errors that name their place in a meter file. A file's text is never shown raw."""

import re

from ...domain.errors import InputError
from ...locales import tell

# Besides the controls, the marks that break a line or turn the direction of writing.
CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def printable(text: object) -> str:
    return CONTROLS.sub(lambda found: ascii(found[0])[1:-1], str(text))


def unusable(place: str, cause: object) -> InputError:
    return InputError(printable(f"{place}: {cause}"))


def at_row(place: str, row: int) -> str:
    return tell("meter.at-row", place=place, row=row)
