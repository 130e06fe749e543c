"""Names and serial numbers. They are text, but a spreadsheet takes digits for a number."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from ...application.requests.outcomes import Submitted
from ...domain.values.names import canonical
from ...locales import tell
from .header import Header
from .problems import Problems, printable
from .table import EXACT_DIGITS, Moment, Number

IDENTIFIERS = {"point", "meter", "customer", "supplier", "operator", "traction_group", "party"}
IDENTIFIERS |= {"id", "target"}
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


def judge_long_numbers(header: Header, index: int, problems: Problems) -> None:
    """In a CSV file's column, a rounded number shows only by its last zeros."""
    first_rows: dict[str, int] = {}
    for row, cells in header.body():
        if (text := cells[index]).isdecimal() and (tail := text.lstrip("0")[EXACT_DIGITS:]):
            if tail.strip("0"):
                return
            first_rows.setdefault(text, row)
    zeros = sum(len(each.lstrip("0")) - EXACT_DIGITS for each in first_rows)
    for text, row in islice(first_rows.items(), 1):
        if zeros >= _SURELY_ROUNDED:
            problems.add(header.place(row, index), tell("name-rounded", text=text))
        else:
            problems.warn("table-name-may-be-rounded", file=header.table.place, row=row, name=text)


def watching_names(entries: Iterable[Submitted], problems: Problems) -> Iterator[Submitted]:
    """Warn of a file's names that differ only in case or in spaces, and so are two names."""
    seen: set[tuple[bool, str]] = set()
    firsts: dict[tuple[bool, str], tuple[str, int | None]] = {}
    for command, origin in entries:
        for field in ("point", "traction_group", "customer", "supplier"):
            name, is_a_party = vars(command).get(field), field in ("customer", "supplier")
            if not name or (is_a_party, name) in seen:
                continue
            key = is_a_party, "".join(canonical(name).casefold().split())
            if key in firsts or len(firsts) < MOST_REMEMBERED:
                seen.add((is_a_party, name))
                first, row = firsts.setdefault(key, (name, origin.line))
                if canonical(first) != canonical(name) and len(seen) - len(firsts) <= _MOST_WARNED:
                    names = {"name": printable(name), "id": printable(first)}
                    where = {"file": origin.file, "row": origin.line, "first": row}
                    problems.warn("table-names-alike", **where, **names)
        yield command, origin
