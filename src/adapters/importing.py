"""Files and frames into a ledger, all or nothing."""

import os
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from ..application.catalogue import file_category
from ..application.command_handler import CommandHandler, Submitted
from ..application.outcomes import ImportResult, Origin
from ..domain.errors import InputError
from ..domain.events import FileImported
from ..domain.fields import quarters_of
from ..domain.lifecycle.reading import MeterData
from ..domain.phrases import say
from ..domain.quantities import ZERO
from .files.fields import plain_cause
from .files.histories import HELP_SHEETS, history_header, json_entries, table_entries
from .files.options import FileOptions
from .files.problems import Problems
from .files.source import Source, opened
from .files.tables import tables
from .files.values import folded

if TYPE_CHECKING:
    from .meter.reader import Metered, MeterReader
    from .meter.reduction import Needs


class Importer:
    """After the first error it only reads on, to report the others in the same run."""

    def __init__(self, handler: CommandHandler, options: FileOptions, *, force: bool) -> None:
        self.handler, self.options, self.force = handler, options, force
        self.result, self.problems = ImportResult(), Problems()
        self._meter: MeterReader | None = None
        self._metered: dict[str, str] = {}

    def run(self, inputs: Iterable[Any]) -> ImportResult:
        for given in inputs:
            try:
                if isinstance(given, str | os.PathLike):
                    with opened(given, self.options.encoding) as source:
                        self._file(source)
                else:
                    self._frame(given)
            except InputError as error:
                if error.problems != tuple(self.problems.found):
                    self.problems.found += error.problems
        self._finish_meter_data()
        self.problems.check()
        self.result.warnings += self.problems.warnings
        return self.result

    def _once(
        self, name: str, sha256: str, entries: Iterable[Submitted], only: str | None = None
    ) -> None:
        work = self.handler.work
        if not self.force and work.log.category_end(file_category(sha256, only), work.position):
            self.result.skipped.append(name)
            return
        start, accepted = work.position, self.result.accepted
        self._take(entries)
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

    def _take(self, entries: Iterable[Submitted]) -> None:
        entries = iter(entries)
        try:
            for outcome in self.handler.handle(
                entry for entry in entries if not self.problems.found
            ):
                self.result._count(outcome)
        except InputError as error:
            if error.problems == tuple(self.problems.found):
                raise
            self.problems.found += error.problems
            for _ in entries:
                pass

    def _file(self, source: Source) -> None:
        if source.kind == "json":
            self._finish_meter_data()
            self._once(source.name, source.sha256, json_entries(source, self.problems))
            return
        found = tables(source) if source.kind in ("csv", "excel") else []
        headers = [None if table.hidden else history_header(table) for table in found]
        if not any(headers):
            from .meter.reader import feeds_of

            months = (
                m
                for feed in feeds_of(source, self.options, found)
                for m in self._reader().read(feed)
            )
            self._once(
                source.name,
                source.sha256,
                self._data(months, {Path(source.name).name: source.sha256}),
                self.options.point,
            )
            return
        self._finish_meter_data()
        for table, header in zip(found, headers, strict=True):
            if not header and folded(table.sheet) not in HELP_SHEETS:
                self.result._warn(say("sheet-skipped", file=table.place))
        entries = (
            entry
            for table, header in zip(found, headers, strict=True)
            if header
            for entry in table_entries(table, header, self.options.decimal, self.problems)
        )
        self._once(source.name, source.sha256, entries)

    def _frame(self, data: Any) -> None:
        from .meter.feeds import frame_feed
        from .meter.reader import as_frame, digest

        months = list(self._reader().read(frame_feed("the frame", as_frame(data), self.options)))
        sha256 = digest(months)
        self._once("frame", sha256, self._data(months, {"frame": sha256}))

    def _reader(self) -> "MeterReader":
        from .meter.reader import MeterReader

        if self._meter is None:
            self._meter = MeterReader(self._needs_of, self.handler.progress)
        return self._meter

    def _data(self, months: Iterable["Metered"], files: dict[str, str]) -> Iterator[Submitted]:
        self._metered |= files
        name = ", ".join(files)
        for point, profile, includes_losses in months:
            try:
                command = MeterData(
                    point=point, profile=profile, includes_losses=includes_losses, files=files
                )
            except ValidationError as error:
                self.problems.add(name, f"point: {plain_cause(error.errors()[0])}")
            else:
                yield command, Origin(name)

    def _finish_meter_data(self) -> None:
        """A traction group's members may come in several files, so it is summed after them."""
        if self._meter:
            self._take(self._data(list(self._meter.groups(self._group_mrk)), dict(self._metered)))
            self.result.warnings += self._meter.warnings
            self._meter, self._metered = None, {}

    def _group_mrk(self, group: str, day: date) -> float:
        """A group's MRK is the sum of its members', which shows when none is missing."""
        state = self.handler.work.point(group).timeline.on(day)
        return float(state.mrk.value if state else ZERO)

    def _needs_of(self, points: list[str]) -> dict[str, Callable[[date], "Needs"]]:
        from .meter.reduction import Needs

        work, hours = (
            self.handler.work,
            cache(lambda span: quarters_of(span) if span else frozenset()),
        )
        work.preload(points)

        def needs(point: str) -> Callable[[date], Needs]:
            timeline = work.point(point).timeline

            def on(day: date) -> Needs:
                state = timeline.on(day) or timeline.states[0]
                site = state.site
                group = site.summed_into if site.summed_into != point else None
                weight = float(state.mrk.value) if group else 0
                return Needs(hours(site.low_band_hours), hours(site.blocked_hours), group, weight)

            return on

        return {
            point: needs(point)
            for point in points
            if any(
                state.site.low_band_hours or state.site.blocked_hours or state.site.traction_group
                for state in work.point(point).timeline.states
            )
        }
