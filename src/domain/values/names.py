"""When two spellings are one name. Files and keyboards encode the same letters in several ways."""

import re
import unicodedata

_BLANKS = re.compile(r"\s+")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff"))


def canonical(name: str) -> str:
    """Return a name as it looks: accents composed, and each blank a plain space."""
    if name.isascii():
        return name
    seen = unicodedata.normalize("NFC", name.translate(_INVISIBLE))
    return re.sub(r"\s", " ", seen).strip()


def serial_key(meter: str | None) -> str | None:
    """A spreadsheet drops a serial number's leading zeros, and that makes no second meter."""
    return meter and (_BLANKS.sub("", canonical(meter)).casefold().lstrip("0") or "0")


def likeness(name: str) -> str:
    """Return a key that is equal for names which differ at most in their encoding, or in case."""
    return canonical(name).casefold()


def unaccented(name: str) -> str:
    """Return a name's likeness as it is typed on a keyboard without Slovak letters."""
    letters = unicodedata.normalize("NFD", likeness(name))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
