"""Files and frames into a ledger, all or nothing."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

from more_itertools import consume

from ...application.requests.handler import CommandHandler, in_chunks
from ...application.requests.imports import FileImport
from ...application.requests.outcomes import ImportResult, Submitted
from ...domain.errors import InputError
from ...domain.layouts import Layout
from ...locales import tell
from ..tables.files import TableFile, expanded, refuse_absent_columns, table_file, with_its_layout
from ..tables.options import FileOptions
from ..tables.problems import Problems
from ..tables.source import is_a_file
from .histories import commands_in
from .lists.joining import Lists

if TYPE_CHECKING:
    from .meter.importing import MeterImport


class Importer:
    """After the first error it only reads on, to report the others in the same run."""

    def __init__(self, handler: CommandHandler, *, confirmed: bool) -> None:
        self._handler, self._confirmed = handler, confirmed
        self._result, self._problems = ImportResult(), Problems()
        self._meter: MeterImport | None = None
        self._has_meter_data = False

    def run(
        self, inputs: Iterable[Any], options: FileOptions, saved: Sequence[Layout]
    ) -> ImportResult:
        problems, work = self._problems, self._handler.work
        with closing(Lists(problems, lambda point: work.point(point).readings)) as lists:
            for given in expanded(inputs):
                with problems.collecting():
                    if is_a_file(given):
                        with table_file(given, options, saved, problems) as file:
                            self._file(file, lists)
                    else:
                        hashed = self._meters().of_frame(given, with_its_layout(options, saved))
                        # Its hash is that of its values, whatever options gave them.
                        self._enter("frame", *hashed, FileOptions())
        self._finish_meter_data()
        problems.check()
        refuse_absent_columns(options, problems.tables)
        if not self._has_meter_data and (options.unit or options.multiplier not in (None, 1, "1")):
            raise InputError(tell("option-of-a-meter"))
        self._result.warnings += problems.warnings
        self._result.tables = problems.tables
        return self._result

    def _file(self, file: TableFile, lists: Lists) -> None:
        source, options = file.source, file.options
        if entries := commands_in(file, lists, self._problems):
            self._finish_meter_data()
            if source.uploaded:
                entries = ((command, origin._replace(uploaded=True)) for command, origin in entries)
        else:
            entries = self._meters().of_file(file)
        self._enter(source.name, source.sha256, entries, options)

    def _enter(
        self, name: str, sha256: str, entries: Iterator[Submitted], options: FileOptions
    ) -> None:
        is_meter_data = self._meter is not None  # a file of commands has finished any before it
        only = options.point if is_meter_data else None
        file = FileImport(self._handler, Path(name).name, sha256, options.as_text(), only)
        # Only the rows of a list or a history may have to put back what a later file has replaced.
        to_enter = () if is_meter_data and file.has_nothing_left else entries
        own = self._take(file.marked(to_enter, confirmed=self._confirmed))
        if file.finish(own):
            self._result._add(own)
        else:
            self._result.skipped.append(name)

    def _take(self, entries: Iterable[Submitted]) -> ImportResult:
        own, stood_by = ImportResult(), {"confirmed": True}
        sound = (entry for entry in entries if not self._problems.found)
        if self._confirmed:
            sound = ((command.model_copy(update=stood_by), origin) for command, origin in sound)
        chunks = in_chunks(sound)
        with self._problems.collecting():
            for chunk in chunks:
                for outcome in self._handler.handle_chunk(chunk):
                    own._count(outcome)
        consume(chunks)
        return own

    def _meters(self) -> "MeterImport":
        from .meter.importing import MeterImport  # polars is slow to import

        self._meter = self._meter or MeterImport(self._handler, self._problems)
        self._has_meter_data = True
        return self._meter

    def _finish_meter_data(self) -> None:
        """A traction group's members may come in several files, so it is summed after them."""
        if self._meter:
            self._result._add(self._take(self._meter.of_groups()))
            self._meter = None
