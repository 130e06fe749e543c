"""Transformer ratios that a table states, in its title, a heading, a note or its sheet's name."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from itertools import takewhile
from math import prod
from typing import NamedTuple

from .vocabulary import pattern

_NUMBER = r"\d{1,9}(?: \d{3}(?!\d))*(?:[.,]\d{1,9})?"
_RATIO = re.compile(
    rf"(?:[x*] ?)?(?P<a>{_NUMBER})(?![\d.,]?\d) ?(?P<ka>k?v|a)?"
    rf"(?: ?[/:] ?(?P<b>{_NUMBER}) ?(?P<kb>k?v|a)?)?(?P<more> ?/| ?imp)?(?: ?x)?"
)
_CURRENT = re.compile(r"(?<![\d/.])([1-9]\d+ ?a? ?/ ?[15] ?a\b|\d*[05]0/[15](?![\d/.]))")
# "x 40" or "40x", but not the breaker 3x63, the rate X2, or the unit "x 1000 kWh".
_TIMES = re.compile(
    r"(?<![\w-])(?<!\d )x(?![1-4]\b) ?\d+([.,]\d+)?(?![\w-]|( 000)? k)|\b[1-9]\d+ ?x(?!\w| \d)"
)
_NO_RATIO = re.compile(
    r"\d\d?\. ?\d\d?\. ?\d{4}|\b(\d\d?/)?(19|20)\d\d\b(?<!2000)|\d[\d .,]* ?[kmg]wh?\b"
)
_NEAR = 2
"""So many words of a note may stand between a label and its figure. "Prevod" is a hand-over too."""


class Ratio(NamedTuple):
    text: str
    value: Fraction | None
    """None if it cannot be made out."""


def _plain(text: str) -> str:
    bare = unicodedata.normalize("NFKD", text[:300].replace("×", "x ")).encode("ascii", "ignore")
    return " ".join(bare.decode().lower().replace("_", " ").split())


def names_a_ratio(text: str) -> bool:
    return bool(pattern("ratio").search(pattern("no_ratio").sub("", _plain(text))))


def value_of(text: str) -> Fraction | None:
    """Of "40", "x40", "200/5 A" or "22 kV/100 V"."""
    found = _RATIO.fullmatch(_plain(text))
    if not found or found["more"] or re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", found["a"]):
        return None  # 1.000 may be one or a thousand
    sides = (found[side] or "1" for side in "ab")
    over, under = (Fraction(side.replace(" ", "").replace(",", ".")) for side in sides)
    if found["ka"] and found["kb"]:
        over *= 1000 if found["ka"] == "kv" else 1
        under *= 1000 if found["kb"] == "kv" else 1
    return over / under if over and under else None


def in_rows(rows: Sequence[Sequence[str]]) -> list[Ratio]:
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
            if pattern("unstated_ratio").search(_plain(cell)):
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
    found = _CURRENT.search(_plain(cell)) or _TIMES.search(_plain(cell))
    return [Ratio(cell, value_of(found[0]))] if found else []


def _after_labels(cell: str, within: int = 100) -> list[Ratio]:
    plain, found = _NO_RATIO.sub(" ", _plain(cell)), dict[int, Ratio]()
    labels = [*pattern("ratio").finditer(plain), *re.finditer(r"\b[ui] ?=", plain)]
    for label in sorted(labels, key=re.Match.end):
        figure = _RATIO.search(plain, label.end())
        if figure and len(re.findall("[a-z]+", plain[label.end() : figure.start()])) <= within:
            text = plain[label.start() : figure.end()].strip()
            found.setdefault(figure.start(), Ratio(text, value_of(figure[0])))
    return [ratio._replace(text=cell) if len(found) == 1 else ratio for ratio in found.values()]


def in_note(text: str) -> list[Ratio]:
    """Return those of a note, a comment or a heading, as in "kW (×40)"."""
    unstated = [Ratio(text, None)] if pattern("unstated_ratio").search(_plain(text)) else []
    labelled = _after_labels(text, _NEAR) if names_a_ratio(text) else []
    return labelled or _unlabelled(text) or unstated


def products(stated: Sequence[Ratio]) -> list[Fraction]:
    """Return what they may come to. One may be the total of a current and a voltage ratio."""
    product = prod(filter(None, (ratio.value for ratio in stated)), start=Fraction(1))
    whole = (r.value for r in stated if not pattern("one_transformer").search(_plain(r.text)))
    return [*(its for its in whole if its and its != 1 and its * its == product), product]
