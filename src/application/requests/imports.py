"""One file's import: what an earlier import of it has left, and the event that ends it."""

from collections.abc import Collection, Iterable, Iterator

from ...domain.commands import Command, PointCommand
from ...domain.documents import Refusal
from ...domain.events import FileImported
from ...domain.metering.quarter_hours import MeterData
from ..store.catalogue import file_category
from .handler import CommandHandler
from .outcomes import ImportResult, Origin, Submitted

RowOfAFile = tuple[int | None, str | None]
"""Its line and its point. The file may have been renamed, and a workbook has several sheets."""

NO_OPTIONS = "{}"
_FOR_WANT_OF_AN_EARLIER_ROW = {
    *("no-operator", "unknown-operator", "no-rulebook", "unknown-rate", "not-offered"),
    *("unknown-point", "not-connected", "no-contract", "no-contract-before", "no-trial"),
    *("unknown-target", "other-customer", "unknown-request"),
}


class FileImport:
    def __init__(
        self, handler: CommandHandler, name: str, sha256: str, options: str, only: str | None = None
    ) -> None:
        """`only` is the point that a meter file is read for."""
        self._handler, self._after = handler, handler.work.position
        self._event = FileImported(
            name=name,
            sha256=sha256,
            only=only,
            options=options,
            after=self._after,
            received=handler.today,
            by=handler.by,
        )
        pages = handler.work.reader().pages_of(file_category(sha256, only))
        found = [event for page in pages for event in page if isinstance(event, FileImported)]
        is_the_same = found and (found[-1].options or NO_OPTIONS) == options and not handler.force
        self._earlier = found[-1] if is_the_same else None
        self._untried: tuple[RowOfAFile, ...] = ()

    @property
    def has_nothing_left(self) -> bool:
        return bool(self._earlier and not self._earlier.in_doubt and not self._earlier.wanting)

    def marked(self, entries: Iterable[Submitted], *, confirmed: bool) -> Iterator[Submitted]:
        """Tell each row of its import. Standing by a file enters only what was doubted in it."""
        earlier, left = self._earlier, set[RowOfAFile]()
        if earlier:
            self._untried = earlier.wanting if confirmed else ()
            left = {*earlier.in_doubt, *earlier.wanting} - {*self._untried}
        for command, origin in entries:
            again = bool(earlier) and not _is_among(left, command, origin)
            if not (again and isinstance(command, MeterData)):
                yield command, origin._replace(after=self._after, again=again)

    def finish(self, result: ImportResult) -> bool:
        """Record the import. Return False if the file came before, and there was nothing to do."""
        if self._earlier and not result.accepted and not result.refusals:
            return False
        # If all of it was refused, it may come again once the cause is mended.
        if result.accepted or not result.refusals:
            in_doubt, wanting = _rows_left(result.refusals)
            left = {"in_doubt": in_doubt, "wanting": wanting + self._untried}
            self._handler.work.record_alone(self._event.model_copy(update=left))
            self._handler.work.save()
        return True


def _is_among(rows: Collection[RowOfAFile], command: Command, origin: Origin) -> bool:
    if isinstance(command, PointCommand):
        return (origin.line, command.point) in rows
    return any(line == origin.line for line, _ in rows)


def _rows_left(
    refusals: Iterable[Refusal],
) -> tuple[tuple[RowOfAFile, ...], tuple[RowOfAFile, ...]]:
    """Return those that were doubted or wait for one that was, and those that want more."""
    in_doubt: dict[RowOfAFile, None] = {}
    wanting: dict[RowOfAFile, None] = {}
    doubted: set[str | None] = set()  # None stands for a row of no point, such as a rulebook's
    for refusal in refusals:
        if refusal.code.startswith("doubt-"):
            doubted.add(refusal.point)
        elif refusal.code not in _FOR_WANT_OF_AN_EARLIER_ROW:
            continue
        left = in_doubt if doubted & {None, refusal.point} else wanting
        left[refusal.line, refusal.point] = None
    return tuple(in_doubt), tuple(wanting)
