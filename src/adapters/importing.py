"""Files and frames into a ledger, all or nothing."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..application.catalogue import file_category
from ..application.command_handler import CommandHandler, Submitted, in_chunks
from ..application.outcomes import ImportResult
from ..domain.errors import InputError
from ..domain.events import FileImported
from .files.histories import CommandFile
from .files.options import FileOptions
from .files.problems import Problems
from .files.source import Source, opened
from .files.tables import tables
from .workers import Workers

if TYPE_CHECKING:
    from .meter.importing import MeterImport


class Importer:
    """After the first error it only reads on, to report the others in the same run."""

    def __init__(
        self, handler: CommandHandler, options: FileOptions, workers: Workers, *, force: bool
    ) -> None:
        self._workers = workers
        self.handler, self.options, self.force = handler, options, force
        self.result, self.problems = ImportResult(), Problems()
        handler.force = force
        self._meter: MeterImport | None = None

    def run(self, inputs: Iterable[Any]) -> ImportResult:
        for given in inputs:
            try:
                if isinstance(given, str | os.PathLike):
                    with opened(given, self.options.encoding) as source:
                        self._file(source)
                else:
                    sha256, entries = self._meters().of_frame(given)
                    self._once("frame", sha256, self._chunks(entries))
            except InputError as error:
                if error.problems != tuple(self.problems.found):
                    self.problems.found += error.problems
        self._finish_meter_data()
        self.problems.check()
        self.result.warnings += self.problems.warnings
        return self.result

    def _once(
        self, name: str, sha256: str, chunks: Iterator[list[Submitted]], only: str | None = None
    ) -> None:
        work = self.handler.work
        if not self.force and work.log.category_end(file_category(sha256, only), work.position):
            self.result.skipped.append(name)
            return
        start, accepted = work.position, self.result.accepted
        self._take(chunks)
        if self.result.accepted == accepted and work.position > start:
            return  # all of it was refused, so it may come again once the cause is mended
        event = FileImported(
            name=Path(name).name,
            sha256=sha256,
            only=only,
            after=start,
            received=self.handler.today,
            by=self.handler.by,
        )
        work.record_alone(event)
        work.save()

    def _chunks(self, entries: Iterable[Submitted]) -> Iterator[list[Submitted]]:
        return in_chunks(entry for entry in entries if not self.problems.found)

    def _take(self, chunks: Iterator[list[Submitted]]) -> None:
        try:
            for chunk in filter(None, chunks):
                for outcome in self.handler.handle_chunk(chunk):
                    self.result._count(outcome)
        except InputError as error:
            if error.problems == tuple(self.problems.found):
                raise
            self.problems.found += error.problems
            for _ in chunks:
                pass

    def _file(self, source: Source) -> None:
        found = tables(source) if source.kind in ("csv", "excel") else []
        if not (file := CommandFile(source, found)):
            entries = self._meters().of_file(source, found)
            self._once(source.name, source.sha256, self._chunks(entries), self.options.point)
            return
        file.refuse_if_too_long()
        self._finish_meter_data()
        for warning in file.warnings:
            self.result._warn(warning)
        chunks = self._chunks(file.entries(self.options.decimal, self.problems))
        self._once(source.name, source.sha256, chunks)

    def _meters(self) -> "MeterImport":
        from .meter.importing import MeterImport  # polars is slow to import

        if self._meter is None:
            self._meter = MeterImport(self.handler, self.options, self.problems, self._workers)
        return self._meter

    def _finish_meter_data(self) -> None:
        """A traction group's members may come in several files, so it is summed after them."""
        if self._meter:
            self._take(self._chunks(self._meter.of_groups()))
            self.result.warnings += self._meter.warnings
            self._meter = None
