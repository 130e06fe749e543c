"""Meter files and frames as commands, reduced as each point's facts ask."""

import hashlib
from array import array
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import partial
from itertools import filterfalse
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ....application.requests.handler import CommandHandler
from ....application.requests.outcomes import Origin, Submitted
from ....domain.metering.profile import Profile
from ....domain.metering.quarter_hours import MeterData, stored_data
from ....domain.timeline.fold import Timeline
from ....domain.values.calendar import Month
from ....domain.values.quantities import ZERO
from ....domain.values.writing import as_json
from ....locales import tell
from ...tables.files import TableFile
from ...tables.options import FileOptions
from ...tables.problems import Problems
from ..fields import plain_cause
from .days import Metered
from .feed import Feed
from .files import feed_of_frame, feeds_of
from .needs import Needs
from .reader import MeterReader

_NEVER_HASHED = {"blocked_peak_slot", "delivered_peak_slot"}
_LATER_FIELDS = {"estimated", "meters", "short_of_a_meter", "side_by_side"}
_LATER_FIELDS |= {"no_offtake", "versions", "shared"}


class MeterImport:
    def __init__(self, handler: CommandHandler, problems: Problems) -> None:
        self.handler, self.problems = handler, problems
        self._reader = MeterReader(self._needs_of, handler.progress, problems)
        self._metered: dict[str, str] = {}
        self._waiting: dict[tuple[str, Month], list[MeterData]] = {}
        """Data that lacks a meter which the store has. A later file of the run may bring it."""
        self._daily: dict[tuple[str, Month], list[tuple[str, array[int]]]] = {}
        """For each table of this run, its place and the energy of each day that it has whole."""

    def of_file(self, file: TableFile) -> Iterator[Submitted]:
        feeds = feeds_of(file, self.problems)
        return self._data(self._months_of(feeds), {Path(file.source.name).name: file.source.sha256})

    def _months_of(self, feeds: list[Feed]) -> Iterator[Metered]:
        for feed in feeds:
            for point, profile, includes_losses in self._reader.read(feed):
                if not feed.version and not profile.meters and profile.has_offtake:
                    self._refuse_a_rival(feed.place, point, profile)
                yield point, profile, includes_losses

    def _refuse_a_rival(self, place: str, point: str, profile: Profile) -> None:
        """Refuse a table that differs from another on a day. It may be that of another meter."""
        own = array("q", [-1]) * profile.month.days
        for day, energy in zip(profile.days, profile.power, strict=True):
            if day not in profile.partial:
                own[day - 1] = energy
        earlier = self._daily.setdefault((point, profile.month), [])
        for other, its in earlier:
            pairs = enumerate(zip(own, its, strict=True), 1)
            if days := [day for day, pair in pairs if -1 not in pair and pair[0] != pair[1]]:
                first = profile.month.start.replace(day=days[0])
                self.problems.add(place, tell("meter.rival", other=other, point=point, day=first))
        earlier.append((place, own))

    def of_frame(self, data: Any, options: FileOptions) -> tuple[str, Iterator[Submitted]]:
        """Return the hash that stands for a frame, and its commands."""
        months = list(self._reader.read(feed_of_frame(data, options, self.problems)))
        sha256 = _digest(months)
        return sha256, self._data(months, {"frame": sha256})

    def of_groups(self) -> Iterator[Submitted]:
        """Yield what the last file leaves: data that waited in vain, and each traction group."""
        for commands in self._waiting.values():
            yield from ((command, Origin(", ".join(command.files))) for command in commands)
        yield from self._data(list(self._reader.groups(self._group_mrk)), dict(self._metered))

    def _data(self, months: Iterable[Metered], files: dict[str, str]) -> Iterator[Submitted]:
        self._metered |= files
        origin = Origin(name := ", ".join(files))
        for point, profile, losses in months:
            try:
                data = MeterData(point=point, profile=profile, includes_losses=losses, files=files)
            except ValidationError as error:
                cause = plain_cause(error.errors()[0])
                self.problems.add(name, tell("meter.bad-point", cause=cause))
                continue
            if ready := self._with_its_other_meters(data) if profile.meters else data:
                yield ready, origin

    def _with_its_other_meters(self, command: MeterData) -> MeterData | None:
        """Return the data, unless it must wait for a meter. It replaces what it has taken in."""
        profile, files, waiting = command.profile, command.files, []
        for earlier in self._waiting.pop((command.point, profile.month), ()):
            if profile.has_the_meters_of(earlier.profile):
                files = earlier.files | files
            else:
                waiting.append(earlier)
        command = command.model_copy(update={"files": files})
        stored = stored_data(self.handler.work.point(command.point), profile.month)
        must_wait = bool(stored and stored.profile.meter_left_out_by(profile))
        self._waiting[command.point, profile.month] = waiting + [command] * must_wait
        return None if must_wait else command

    def _group_mrk(self, group: str, day: date) -> float:
        """A group's MRK is the sum of its members', which shows when none is missing."""
        state = self.handler.work.point(group).timeline.on(day)
        return float(state.mrk.value if state else ZERO)

    def _needs_of(self, points: list[str]) -> dict[str, Callable[[date], Needs]]:
        self.handler.work.preload(points)
        timelines = {point: self.handler.work.point(point).timeline for point in points}
        return {
            point: partial(_needs_on, timeline, point)
            for point, timeline in timelines.items()
            if any(_needs_on(timeline, point, its.since) != Needs() for its in timeline.states)
        }


def _needs_on(timeline: Timeline, point: str, day: date) -> Needs:
    """Before its first day, a point has the needs of that day."""
    state = timeline.on(day) or timeline.states[0]
    site = state.site
    group = site.summed_into if site.summed_into != point else None
    weight = float(state.mrk.value) if group else 0
    return Needs(site.low_band_hours, site.blocked_hours, group, weight)


def _digest(months: list[Metered]) -> str:
    """Return the hash that stands for a frame, which has no bytes of its own."""
    content = hashlib.sha256()
    for point, profile, _ in months:
        # So that a frame which an earlier release imported is known again.
        unused = _NEVER_HASHED.union(filterfalse(vars(profile).get, _LATER_FIELDS))
        content.update((point + as_json(profile, exclude=unused)).encode())
    return content.hexdigest()
