"""What an earlier import of the same file has left to be entered."""

from collections.abc import Collection, Iterable

from ...domain.commands import Command, PointCommand
from ...domain.documents import Refusal
from ...domain.events import FileImported
from ..store.catalogue import file_category
from ..store.reader import Reader
from .outcomes import Origin

RowOfAFile = tuple[int | None, str | None]
"""Its line and its point. The file may have been renamed, and a workbook has several sheets."""

_FOR_WANT_OF_AN_EARLIER_ROW = {
    *("no-operator", "unknown-operator", "no-rulebook", "unknown-rate", "not-offered"),
    *("unknown-point", "not-connected", "no-contract", "no-contract-before", "no-trial"),
    *("unknown-target", "other-customer", "unknown-request"),
}


def is_among(rows: Collection[RowOfAFile], command: Command, origin: Origin) -> bool:
    if isinstance(command, PointCommand):
        return (origin.line, command.point) in rows
    return any(line == origin.line for line, _ in rows)


def last_import(reader: Reader, sha256: str, only: str | None) -> FileImported | None:
    pages = reader.pages_of(file_category(sha256, only))
    found = [event for page in pages for event in page if isinstance(event, FileImported)]
    return found[-1] if found else None


def rows_left_in_doubt(refusals: Iterable[Refusal]) -> tuple[RowOfAFile, ...]:
    """Return those that were doubted, and those that were refused for want of one of them."""
    rows: list[RowOfAFile] = []
    doubted: set[str | None] = set()  # None stands for a row of no point, such as a rulebook's
    for refusal in refusals:
        if refusal.code.startswith("doubt-"):
            doubted.add(refusal.point)
        elif refusal.code not in _FOR_WANT_OF_AN_EARLIER_ROW or not doubted & {None, refusal.point}:
            continue
        rows.append((refusal.line, refusal.point))
    return tuple(dict.fromkeys(rows))
