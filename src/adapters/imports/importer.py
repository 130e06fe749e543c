"""Files and frames into a ledger, all or nothing."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...application.requests.handler import Chunk, CommandHandler, in_chunks
from ...application.requests.imports import is_among, last_import, rows_left_in_doubt
from ...application.requests.outcomes import ImportResult, Submitted
from ...domain.errors import InputError
from ...domain.events import FileImported
from ..tables.options import FileOptions
from ..tables.problems import Problems
from ..tables.rows import tables
from ..tables.source import Source, is_a_file, opened
from .histories import CommandFile

if TYPE_CHECKING:
    from .meter.importing import MeterImport


class Importer:
    """After the first error it only reads on, to report the others in the same run."""

    def __init__(
        self,
        handler: CommandHandler,
        options: FileOptions,
        *,
        confirmed: bool,
    ) -> None:
        self._confirmed = confirmed
        self.handler, self.options, self.force = handler, options, handler.force
        self.result, self.problems = ImportResult(), Problems()
        self._meter: MeterImport | None = None

    def run(self, inputs: Iterable[Any]) -> ImportResult:
        for given in inputs:
            try:
                if is_a_file(given):
                    with opened(given, self.options.encoding) as source:
                        self._file(source)
                else:
                    sha256, entries = self._meters().of_frame(given)
                    self._once("frame", sha256, entries)
            except InputError as error:
                if error.problems != tuple(self.problems.found):
                    self.problems.found += error.told
        self._finish_meter_data()
        self.problems.check()
        self.result.warnings += self.problems.warnings
        return self.result

    def _once(
        self, name: str, sha256: str, entries: Iterable[Submitted], only: str | None = None
    ) -> None:
        work = self.handler.work
        earlier = None if self.force else last_import(work.reader(), sha256, only)
        if earlier:
            rows = set(earlier.in_doubt)
            if not rows:
                self.result.skipped.append(name)
                return
            entries = (each for each in entries if is_among(rows, *each))
        start, accepted, refused = work.position, self.result.accepted, len(self.result.refusals)
        self._take(self._chunks(entries))
        refusals = self.result.refusals[refused:]
        if self.result.accepted == accepted and refusals:
            return  # all of it was refused, so it may come again once the cause is mended
        event = FileImported(
            name=Path(name).name,
            sha256=sha256,
            only=only,
            after=start,
            in_doubt=rows_left_in_doubt(refusals),
            received=self.handler.today,
            by=self.handler.by,
        )
        work.record_alone(event)
        work.save()

    def _chunks(self, entries: Iterable[Submitted]) -> Iterator[Chunk]:
        stood_by = {"confirmed": True}
        return in_chunks(
            (command.model_copy(update=stood_by) if self._confirmed else command, origin)
            for command, origin in entries
            if not self.problems.found
        )

    def _take(self, chunks: Iterator[Chunk]) -> None:
        try:
            for chunk in chunks:
                for outcome in self.handler.handle_chunk(chunk):
                    self.result._count(outcome)
        except InputError as error:
            if error.problems == tuple(self.problems.found):
                raise
            self.problems.found += error.told
            for _ in chunks:
                pass

    def _file(self, source: Source) -> None:
        found = tables(source) if source.kind in ("csv", "excel") else []
        if not (file := CommandFile(source, found)):
            entries = self._meters().of_file(source, found)
            self._once(source.name, source.sha256, entries, self.options.point)
            return
        file.refuse_if_too_long()
        self._finish_meter_data()
        for warning in file.warnings:
            self.result._warn(warning)
        entries = file.entries(self.options.decimal, self.problems)
        if source.uploaded:
            entries = ((command, origin._replace(uploaded=True)) for command, origin in entries)
        self._once(source.name, source.sha256, entries)

    def _meters(self) -> "MeterImport":
        from .meter.importing import MeterImport  # polars is slow to import

        if self._meter is None:
            self._meter = MeterImport(self.handler, self.options, self.problems)
        return self._meter

    def _finish_meter_data(self) -> None:
        """A traction group's members may come in several files, so it is summed after them."""
        if self._meter:
            self._take(self._chunks(self._meter.of_groups()))
            self.result.warnings += self._meter.warnings
            self._meter = None
