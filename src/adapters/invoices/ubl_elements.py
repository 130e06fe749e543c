"""The two kinds of element that UBL has, and text and numbers as they carry them.

Tags are spelt with their prefixes, which the root declares. ElementTree's own table of prefixes
belongs to the whole process, so a library must leave it alone.
"""

import re
from decimal import Decimal
from xml.etree.ElementTree import Element, indent, tostring

from ..characters import CONTROLS, STRAY_BYTES

NOTHING = "–"
"""The text of a required element where the user's is blank, since no element may be empty."""

_UBL = "urn:oasis:names:specification:ubl:schema:xsd:"
# XML 1.0 carries a tab, the ends of lines, and all controls from DEL on.
_NOT_IN_XML = re.compile(rf"(?![\t\n\r\x7f-\u2069])[{CONTROLS}{STRAY_BYTES}\ufffe\uffff]")


def document(kind: str, *children: Element | None) -> bytes:
    root = aggregate(kind, *children)
    root.tag = kind
    root.set("xmlns", f"{_UBL}{kind}-2")
    root.set("xmlns:cac", f"{_UBL}CommonAggregateComponents-2")
    root.set("xmlns:cbc", f"{_UBL}CommonBasicComponents-2")
    indent(root)
    xml: bytes = tostring(root, encoding="UTF-8", xml_declaration=True)
    # ElementTree leaves a carriage return bare, and a parser would read that as a line feed.
    return xml.replace(b"\r", b"&#13;") + b"\n"


def aggregate(tag: str, *children: Element | None) -> Element:
    """Return an element that holds others. A child that is None is left out."""
    element = Element(f"cac:{tag}")
    element.extend([child for child in children if child is not None])
    return element


def basic(tag: str, value: object, **attributes: str) -> Element:
    """Return an element that holds a value as text."""
    element = Element(f"cbc:{tag}", attributes)
    element.text = NOTHING if value is None else carried(str(value)) or NOTHING
    return element


def optional(tag: str, text: str | None, **attributes: str) -> Element | None:
    """Return a basic element, or None for a blank text."""
    return basic(tag, text, **attributes) if carried(text) else None


def euros(tag: str, amount: Decimal) -> Element:
    return basic(tag, money(amount), currencyID="EUR")


def carried(text: str | None) -> str:
    """Return a text as XML can carry it, or "" if it is blank."""
    if not text or text.isspace():
        return ""
    return _NOT_IN_XML.sub(_stand_in, text)


def _stand_in(found: re.Match[str]) -> str:
    return " " if found[0].isspace() else "\N{REPLACEMENT CHARACTER}"


def plain(number: Decimal) -> str:
    """Return every digit, with no exponent, no trailing zeros and no sign on a zero."""
    if not number:
        return "0"
    text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def money(amount: Decimal) -> str:
    return f"{amount:z.2f}"
