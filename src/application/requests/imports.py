"""What an earlier import of the same file has left to be entered."""

from ...domain.commands import Command
from ...domain.events import FileImported, RequestRefused
from ..store.catalogue import REFUSALS, file_category
from ..store.mapper import decode
from ..store.reader import Reader
from .outcomes import Origin

RowOfAFile = tuple[int | None, str | None]
"""Its line and its point. The file may have been renamed, and a workbook has several sheets."""

_FOR_WANT_OF_AN_EARLIER_ROW = {
    *("no-operator", "unknown-operator", "no-rulebook", "unknown-rate", "not-offered"),
    *("unknown-point", "not-connected", "no-contract", "no-contract-before", "no-trial"),
    *("unknown-target", "other-customer"),
}


def row_of(command: Command, origin: Origin) -> RowOfAFile:
    return origin.line, getattr(command, "point", None)


def last_import(reader: Reader, sha256: str, only: str | None) -> FileImported | None:
    pages = reader.pages_of(file_category(sha256, only))
    found = [event for page in pages for event in page if isinstance(event, FileImported)]
    return found[-1] if found else None


def rows_left_in_doubt(reader: Reader, earlier: FileImported) -> set[RowOfAFile]:
    """Return those that were doubted, and those that were refused for want of one of them."""
    stored = reader.log.catalogue.page_of(
        REFUSALS, earlier.position, after=earlier.after, skip=0, limit=earlier.position
    )
    rows: set[RowOfAFile] = set()
    doubted: set[str | None] = set()  # None stands for a row of no point, such as a rulebook's
    for refusal in (e.refusal for e in map(decode, stored) if isinstance(e, RequestRefused)):
        if refusal.code.startswith("doubt-"):
            doubted.add(refusal.point)
        elif refusal.code not in _FOR_WANT_OF_AN_EARLIER_ROW or not doubted & {None, refusal.point}:
            continue
        rows.add((refusal.line, refusal.point))
    return rows
