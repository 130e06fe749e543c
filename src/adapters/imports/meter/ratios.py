"""Transformer ratios that a meter file states.

A file never says whether its values have been multiplied already, so the user must.
"""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import takewhile
from math import prod
from typing import NamedTuple

from ....domain.errors import InputError
from ....locales import tell
from ...tables.problems import printable

_LABEL = re.compile(
    r"\b((vy|pre)?nasob(itel|ic|ok|it|te|eni)\w*|multiply|ct(?= ?[:=]|$)|koef\w*|konstanta"
    r"|prevod(y|u|ovy)?|[mp]t[pn]|multiplier|multiplikator"
    r"|ratio|coefficient|(?<!power )fa[ck]tor|meter constant|(transformacny )?pomer"
    r"|(trafo|transformator\w*) (prudu|napatia)|k(?= ?=))(?![a-z])"
)
_NOT_A_RATIO = re.compile(r"\b(cislo|trieda|typ) [mp]t[pn]\b")
_NUMBER = r"\d{1,9}(?: \d{3}(?!\d))*(?:[.,]\d{1,9})?"
_RATIO = re.compile(
    rf"(?:[x*] ?)?(?P<a>{_NUMBER})(?![\d.,]?\d) ?(?P<ka>k?v|a)?"
    rf"(?: ?[/:] ?(?P<b>{_NUMBER}) ?(?P<kb>k?v|a)?)?(?P<more> ?/| ?imp)?(?: ?x)?"
)
_CURRENT_TRANSFORMER = re.compile(
    r"(?<![\d/.])([1-9]\d+ ?a? ?/ ?[15] ?a\b|\d*[05]0/[15](?![\d/.]))"
)
_TIMES = re.compile(r"(?<![\w-])(?<!\d )x ?\d+([.,]\d+)?(?![\w-])")
_SECONDARY = re.compile(
    r"\b(nie su (vy|pre)nasob|ne(vy|pre)nasob|sekundarne hodnoty|not multiplied|secondary values)"
)
_OF_ONE_TRANSFORMER = re.compile(r"\b([ui]|[mp]t[pn]|ct|vt|prud\w*|napat\w*)\b")


class Ratio(NamedTuple):
    text: str
    value: Fraction | None
    """None if it cannot be made out."""


def _plain(text: str) -> str:
    bare = unicodedata.normalize("NFKD", text.replace("×", "x")).encode("ascii", "ignore")
    return " ".join(bare.decode().lower().replace("_", " ").split())


def names_a_ratio(text: str) -> bool:
    return bool(_LABEL.search(_NOT_A_RATIO.sub("", _plain(text))))


def value_of(text: str) -> Fraction | None:
    """Of "40", "x40", "200/5 A" or "22 kV/100 V"."""
    return _value(_RATIO.fullmatch(_plain(text)))


def _value(found: re.Match[str] | None) -> Fraction | None:
    if not found or found["more"] or re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", found["a"]):
        return None  # 1.000 may be one or a thousand
    over, under = (
        Fraction((found[side] or "1").replace(" ", "").replace(",", ".")) for side in "ab"
    )
    if found["ka"] and found["kb"] and found["ka"] != found["kb"]:
        over *= 1000 if found["ka"] == "kv" else 1
        under *= 1000 if found["kb"] == "kv" else 1
    return over / under if over and under else None


def in_title(rows: Sequence[Sequence[str]]) -> list[Ratio]:
    """A figure follows its label in the same cell, or stands to the right of it, or below."""
    labelled: list[Ratio] = []
    bare: list[Ratio] = []
    for cells, below in zip(rows, [*rows[1:], ()], strict=False):
        for column, cell in enumerate(cells):
            if not names_a_ratio(cell):
                bare += _unlabelled(cell)
            elif own := _after_labels(cell):
                labelled += own
            elif figure := _beside(cells[column + 1 :], below[column : column + 1]):
                labelled.append(Ratio(f"{cell} {figure}", value_of(figure)))
            if _SECONDARY.search(_plain(cell)):
                bare.append(Ratio(cell, None))
    values = {ratio.value for ratio in labelled}
    further = (r for r in bare if (r.value not in values if r.value else not values - {1}))
    return list(dict.fromkeys([*labelled, *further]))


def _beside(right: Sequence[str], below: Sequence[str]) -> str | None:
    nearest = next((cell for cell in right if re.search(r"\w", cell)), "")
    if re.search(r"\d", nearest) and not names_a_ratio(nearest):
        return nearest
    further = takewhile(lambda cell: not names_a_ratio(cell), right)
    return next((cell for cell in (*below, *further) if _RATIO.fullmatch(_plain(cell))), None)


def _unlabelled(cell: str) -> list[Ratio]:
    """Such as "200/5 A" or "×40"."""
    found = _CURRENT_TRANSFORMER.search(_plain(cell)) or _TIMES.search(_plain(cell))
    return [Ratio(cell, value_of(found[0]))] if found else []


def _after_labels(cell: str) -> list[Ratio]:
    plain, found = _plain(cell), dict[int, Ratio]()
    labels = sorted([*_LABEL.finditer(plain), *re.finditer(r"\b[ui] ?=", plain)], key=re.Match.end)
    for label in labels:
        if figure := _RATIO.search(plain, label.end()):
            text = plain[label.start() : figure.end()].strip()
            found.setdefault(figure.start(), Ratio(text, _value(figure)))
    return [ratio._replace(text=cell) if len(found) == 1 else ratio for ratio in found.values()]


def in_heading(heading: str) -> list[Ratio]:
    """As in "kW (×40)"."""
    return _after_labels(heading) or _unlabelled(heading)


def given(multiplier: object) -> Fraction | None:
    """The option's value."""
    if multiplier is None:
        return None
    text = f"{multiplier:f}" if isinstance(multiplier, Decimal) else str(multiplier)
    if not isinstance(multiplier, str) and re.fullmatch(r"\d+\.\d{3}", text):
        text += "0"  # a number, unlike a text, leaves no doubt about its decimal point
    if not (value := value_of(text)):
        raise InputError(printable(tell("meter.bad-multiplier", text=text)))
    return value


def objection(stated: Sequence[Ratio], multiplier: Fraction | None) -> str | None:
    """Why values cannot be read under these ratios with this multiplier. 1 says they are real."""
    values = [ratio.value for ratio in stated if ratio.value != 1]
    if not stated or multiplier == 1 or (multiplier is None and not values):
        return None
    texts = ", ".join(dict.fromkeys(repr(ratio.text[:80]) for ratio in stated))
    known = [value for value in values if value]
    if len(known) < len(values):
        return None if multiplier else tell("meter.ratio-unclear", text=texts)
    # One of them may be the product of the others, as the total of a current and a voltage ratio.
    product = prod(known, start=Fraction(1))
    whole = (r.value for r in stated if not _OF_ONE_TRANSFORMER.search(_plain(r.text)))
    totals = [value for value in whole if value and value * value == product]
    right = [*totals, product]
    if multiplier is None:
        return tell("meter.ratio-stated", text=texts, ratio=_shown(right[0]))
    if any(abs(multiplier / each - 1) < Fraction(1, 10**6) for each in right):
        return None
    return tell("meter.ratio-differs", text=texts, ratio=_shown(right[0]), given=_shown(multiplier))


def _shown(value: Fraction) -> str:
    return f"{float(value):.9g}"
