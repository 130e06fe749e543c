"""Text and numbers as XML carries them.

An e-invoice is joined from strings, which is several times faster than building a tree. So every
text that a user wrote must pass through `escaped`, and no other way leads into the document.
"""

import re
from decimal import Decimal

NOTHING = "–"
"""Stands where a text is required and the user's is blank, since no element may be empty."""

# Markup, and all that XML 1.0 cannot carry or that a parser would change.
_UNSAFE = re.compile('[&<>"\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;"}


def escaped(text: str | None) -> str:
    """Empty if the text is blank. What XML cannot carry becomes a space if it is one, or else �."""
    if not text or text.isspace():
        return ""
    return _UNSAFE.sub(_safe, text)


def _safe(found: re.Match[str]) -> str:
    sign = found[0]
    return _ENTITIES.get(sign) or (" " if sign.isspace() else "\N{REPLACEMENT CHARACTER}")


def required(text: str | None) -> str:
    return escaped(text) or NOTHING


def optional(tag: str, text: str | None) -> str:
    """A basic element, or nothing for a blank text."""
    safe = escaped(text)
    return safe and f"<cbc:{tag}>{safe}</cbc:{tag}>"


def plain(number: Decimal) -> str:
    """Every digit, with no exponent, no trailing zeros and no sign on a zero."""
    if not number:
        return "0"
    text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def money(amount: Decimal) -> str:
    return f"{amount:z.2f}"
