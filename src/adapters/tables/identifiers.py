"""Names and serial numbers. They are text, but a spreadsheet takes digits for a number."""

import re

from ...application.requests.outcomes import Origin
from ...domain.commands import Command
from ...domain.values.names import canonical
from ...domain.values.phrases import Phrase, say
from ...locales import tell
from .cells import EXACT_DIGITS, Moment, Number
from .problems import printable

IDENTIFIERS = frozenset(
    (
        "point",
        "meter",
        "customer",
        "supplier",
        "operator",
        "traction_group",
        "party",
        "id",
        "target",
    )
)
_CUT_SHORT = re.compile(r"\d[.,]\d+[eE]\+\d+|\dE\+\d\d")
_SURELY_ROUNDED = 3
"""So many zeros, and no other digit past the fifteenth, are no chance."""
_MOST_WARNED = 50
MOST_REMEMBERED = 100_000  # each name takes about 500 bytes


def identifier(name: str, cell: str) -> str:
    """As the cell shows it. Raises ValueError if a spreadsheet has spoilt it."""
    if isinstance(cell, Number):
        if len(cell.replace(".", "").lstrip("-0")) > EXACT_DIGITS:
            raise ValueError(tell("name-too-many-digits", text=cell, most=EXACT_DIGITS))
        return cell.zfill(cell.shown_as.width)
    if isinstance(cell, Moment) and name not in ("id", "target"):
        raise ValueError(tell("name-is-a-date", text=cell[:10]))
    if "+" in cell and _CUT_SHORT.fullmatch(cell):
        raise ValueError(tell("name-cut-short", text=cell))
    return cell


class LongNumbers:
    """Those of one column of a CSV file, where a rounded one shows only by its last zeros."""

    def __init__(self) -> None:
        self.intact = False
        self.suspects: dict[str, int] = {}
        """Each with its first row."""

    def note(self, text: str, row: int) -> None:
        if text.isdecimal() and (tail := text.lstrip("0")[EXACT_DIGITS:]):
            self.intact |= bool(tail.strip("0"))
            if len(self.suspects) < _SURELY_ROUNDED:
                self.suspects.setdefault(text, row)

    @property
    def are_rounded(self) -> bool:
        zeros = sum(len(text.lstrip("0")) - EXACT_DIGITS for text in self.suspects)
        return zeros >= _SURELY_ROUNDED


Names = list[tuple[str, str]]
"""Each with what it names: a point or a party."""


def names_in(command: Command) -> Names:
    fields = vars(command)
    return [(kind, name) for field, kind in _KINDS if (name := fields.get(field))]


class Spellings:
    """The names within one file that differ only in case or in spaces, and so are two names."""

    def __init__(self) -> None:
        self._seen: set[tuple[str, str]] = set()
        self._first: dict[tuple[str, str], tuple[str, Origin]] = {}
        self.warnings: list[Phrase] = []

    def note(self, names: Names, origin: Origin) -> None:
        for named in names:
            if named not in self._seen:
                self._note(*named, origin)

    def _note(self, kind: str, name: str, origin: Origin) -> None:
        key = kind, "".join(canonical(name).casefold().split())
        if not (known := self._first.get(key)):
            if len(self._first) < MOST_REMEMBERED:
                self._seen.add((kind, name))
                self._first[key] = name, origin
            return
        self._seen.add((kind, name))
        first, where = known
        if canonical(first) != canonical(name) and len(self.warnings) < _MOST_WARNED:
            self.warnings.append(
                say(
                    "table-names-alike",
                    file=origin.file,
                    name=printable(name),
                    row=origin.line,
                    id=printable(first),
                    first=where.line,
                )
            )


_KINDS = (
    ("point", "point"),
    ("traction_group", "point"),
    ("customer", "party"),
    ("supplier", "party"),
)
