"""A meter file's layout: what its title, its headings and the user's options say together.

Wherever two of them speak of the same thing, they must agree.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, get_args

from ....domain.errors import InputError
from ....domain.values.names import canonical
from ....locales import tell
from ...tables.cells import Number
from ...tables.options import Clock, FileOptions
from ...tables.problems import printable, unusable
from ...tables.values import folded
from . import ratios
from .columns import columns_for, find, named_in, recognised, roles_of
from .headings import SERIES, clock_in, heading
from .stamps import is_a_span
from .titles import MeterTitle
from .units import UNITS, MeterUnit, figure_and_unit, only_a_unit, other_unit
from .unread import further_series, marks_directions

_TIMES = ("chosen", "start", "end", "time", "date")
_BAND = re.compile(r"\b(?:[vn]t|t[12])\b")
_PERIOD = r"(cislo |poradie )?(period[ay]?|stvrthodin[ay]|interval(u)?)"


@dataclass
class Layout:
    """Columns by role and index."""

    options: FileOptions
    lead: str = "power"
    """The series without whose value a row is a gap."""
    units: dict[str, MeterUnit | None] = field(default_factory=dict)
    """Of each series that is read. The lead has none if each row states its own."""
    energy_only: bool | None = None
    """Whether the units in the rows must be of energy, or of power."""
    energy_in_rows: bool = False
    """Whether a row has so far stated a unit of energy."""
    multiplier: Fraction | None = None
    stated_ratios: Sequence[ratios.Ratio] = ()
    clock: Clock | None = None
    end: bool = False
    """Whether a stamp ends its quarter-hour."""
    is_numbered: bool = False
    """Whether a row gives the number of its quarter-hour within the day, and no time."""
    state_at_start: bool = False
    """Whether a register was read as the row's quarter-hour began, rather than as it ended."""
    point: str | None = None
    includes_losses: bool = False
    columns: dict[str, int] = field(default_factory=dict)
    wide: list[int] = field(default_factory=list)
    """The columns of a day's quarter-hours, if a row is a day."""
    by_clock: bool = False
    """Whether those have times of day for headings."""
    titles: Sequence[str] = ()
    unread: list[str] = field(default_factory=list)
    companions: list["Layout"] = field(default_factory=list)
    """Series that have columns of time of their own."""

    def to_kw(self, series: str) -> Fraction:
        """The factor of a series' unit and of the transformers' ratio."""
        unit = self.units[series]
        return Fraction(unit.to_kw if unit else 1) * (self.multiplier or 1)


class MeterHeader(NamedTuple):
    titles: Sequence[str]
    above: Sequence[Sequence[str]] = ()
    below: Sequence[str] = ()
    """The row of units under the headings, if there is one."""
    first_rows: Sequence[Sequence[str]] = ()
    elsewhere: Sequence[ratios.Ratio] = ()
    """The ratios in the sheet's name, and on the workbook's other sheets."""

    def cells_under(self, index: int) -> list[str]:
        """Return the first filled cells of a column, with its unit if a row of units gives one."""
        rows = (self.below, *self.first_rows)
        return [row[index] for row in rows if index < len(row) and row[index]]


def plain_layout(options: FileOptions) -> Layout:
    """What the options alone say."""
    for name, allowed in (("clock", get_args(Clock)), ("stamps", ("start", "end"))):
        if (said := getattr(options, name)) not in (None, *allowed):
            raise _bad_choice(name, said, allowed)
    if options.unit and folded(options.unit) not in UNITS:
        raise _bad_choice("unit", options.unit, ("kW", "kWh", "MW", "MWh", "W", "Wh"))
    return Layout(
        options,
        multiplier=ratios.given(options.multiplier),
        clock=options.clock,
        point=options.point and canonical(options.point),
        includes_losses=bool(options.includes_losses),
    )


def _bad_choice(name: str, said: object, allowed: Sequence[str]) -> InputError:
    cause = tell("meter.bad-choice", option=name, text=repr(said), choices=", ".join(allowed))
    return InputError(printable(cause))


def _wide(titles: Sequence[str]) -> list[int]:
    slot = r"(1(899|900)-\d\d-\d\d )?\d\d?:\d\d(:00)?(\s*[-–]\s*\d\d?:\d\d)?|\D{0,3}\d{1,3}"
    found = [index for index, title in enumerate(titles) if re.fullmatch(slot, title)]
    return _in_order(found, titles) if 96 <= len(found) <= 100 else []


def _in_order(columns: list[int], titles: Sequence[str]) -> list[int]:
    """By their headings. Sorted as text, 10:00 comes before 2:00, and Q10 before Q2."""
    times = [re.search(r"(\d\d?):(\d\d)", titles[index]) for index in columns]
    if all(times):
        keys = [int(found[1]) * 4 + int(found[2]) // 15 for found in times if found]
    elif not any(times):
        keys = [int(re.sub(r"\D", "", titles[index])) for index in columns]
    else:
        return columns
    steps = {(after - before) % 96 for before, after in pairwise(keys)}
    if steps == {95}:
        return columns[::-1]
    if steps == {1} or sorted(keys) != list(range(min(keys), max(keys) + 1)):
        return columns  # a day may end at 00:00, and the autumn hour may come twice
    return [index for _, index in sorted(zip(keys, columns, strict=True))]


def is_header(titles: Sequence[str], options: FileOptions) -> bool:
    named = {each.role: each.heading for each in named_in(options)}
    if name := named.get("power") or named.get("chosen"):
        return bool(find(name, titles))
    roles = recognised(titles).keys() | {r for r, name in named.items() if find(name, titles)}
    has_values = "power" in roles or _wide(titles) or "delivered" in roles & named.keys()
    return bool(roles & {*_TIMES} and has_values)


def is_row_of_units(cells: Sequence[str]) -> bool:
    others = [cell for cell in cells if not only_a_unit(cell)]
    return len(others) < len(cells) and not any(re.search(r"\d", cell) for cell in others)


def layout_of(place: str, header: MeterHeader, options: FileOptions) -> Layout:
    header = _with_upper_headings(header)
    reader = _LayoutFinder(place, header, options)
    # A supplier calls offtake delivery, so a table lacks offtake only at the user's word.
    named = {each.role for each in named_in(options)}
    only_delivers = "delivered" in named and "power" not in reader.roles
    layout = reader.layout("delivered" if only_delivers else "power")
    for series in SERIES[1:]:
        if series in reader.roles and series != layout.lead:
            _add(layout, reader.layout(series))
    known = {*layout.wide, *(index for indexes in reader.roles.values() for index in indexes)}
    known.add(layout.columns.get("stamp", -1))
    layout.unread = [title for n, title in enumerate(header.titles) if title and n not in known]
    if only_delivers and layout.unread:
        raise unusable(place, tell("meter.offtake-unread", title=repr(layout.unread[0])))
    if not options.column and not layout.units.keys() & SERIES[2:] and not layout.companions:
        for title in layout.unread:
            if (unit := heading(title).unit) and unit.is_reactive:
                raise unusable(place, tell("meter.reactive-unread", title=repr(title)))
    for index, title in enumerate(header.titles):
        if index not in known and (kind := further_series(title, header.cells_under(index))):
            _refuse_further(place, layout, title, kind, named)
    return layout


def _refuse_further(place: str, layout: Layout, title: str, kind: str, named: set[str]) -> None:
    """Refuse an unknown column of energy or power, unless the user has chosen the columns."""
    if kind == "reactive":
        read = {series for each in (layout, *layout.companions) for series in each.units}
        if not layout.options.column and not read.issuperset(SERIES[2:]):
            raise unusable(place, tell("meter.reactive-unread", title=repr(title)))
    elif "power" not in named and not layout.wide and not _is_a_part(title, layout.unread):
        raise unusable(place, tell("meter.further-unread", title=repr(title)))


def _is_a_part(title: str, unread: list[str]) -> bool:
    """Tell whether it is one of both bands, which stand beside their sum."""
    bands = {band for each in unread for band in _BAND.findall(folded(each))}
    has_both = bands >= {"vt", "nt"} or bands >= {"t1", "t2"}
    return has_both and bool(_BAND.search(folded(title)))


def _with_upper_headings(header: MeterHeader) -> MeterHeader:
    """A header in two rows has "Dodávka" above "kW"."""
    upper = header.above[-1] if header.above else ()
    titles = list(header.titles)
    for index, (over, title) in enumerate(zip(upper, titles, strict=False)):
        if only_a_unit(title) and heading(over).role in SERIES and not heading(over).unit:
            titles[index] = f"{over} {title}"
    return header._replace(titles=titles)


def _add(layout: Layout, other: Layout) -> None:
    own = {role: index for role, index in other.columns.items() if role.endswith(other.lead)}
    shared = {role: index for role, index in other.columns.items() if role not in own}
    if other.units[other.lead]:
        shared.pop("unit", None)
    if shared.items() <= layout.columns.items() and other.units[other.lead]:
        layout.columns |= own
        layout.units |= other.units
    else:
        layout.companions.append(other)


class _LayoutFinder:
    """Makes the layout of one series at a time."""

    def __init__(self, place: str, header: MeterHeader, options: FileOptions) -> None:
        self.place, self.header, self.options = place, header, options
        self.titles, self.title = header.titles, MeterTitle(header.above)
        named = replace(options, point=options.point or self.title.point)
        self.roles = roles_of(place, header.titles, named)
        self._find_marks()

    def _find_marks(self) -> None:
        """A column of directions, or of offtake's units, is known by its cells."""
        known = {index for indexes in self.roles.values() for index in indexes}
        for index in sorted({*range(len(self.titles))} - known):
            cells = self.header.cells_under(index)
            if marks_directions(cells):
                self.roles.setdefault("direction", [index])
            elif cells and all(map(only_a_unit, cells)) and self.roles.get("power") == [index - 1]:
                self.roles.setdefault("unit", [index])

    def _refused(self, cause: str) -> InputError:
        return unusable(self.place, cause)

    def layout(self, series: str) -> Layout:
        layout = plain_layout(self.options)
        layout.lead, layout.titles = series, self.titles
        layout.columns = columns_for(series, self.roles, self.place, self.titles)
        title = self.titles[layout.columns[series]] if series in layout.columns else ""
        self._check_kind(series, title)
        layout.point, layout.includes_losses = self._point(), self._includes_losses()
        if "power" not in self.roles and "date" in self.roles and series == "power":
            layout.wide = _wide(self.titles)
        if layout.wide:
            self._choose_day(layout)
        else:
            self._choose_stamp(layout)
        self._choose_clock(layout)
        self._check_ratios(layout, title)
        self._choose_unit(layout, title)
        self._check_register(layout, title)
        return layout

    def _check_kind(self, series: str, title: str) -> None:
        kind = self.title.kind
        if kind and series == "power" and not is_offtake(kind):
            says_its_own = "odber" in folded(title) or heading(title).obis
            if not says_its_own:
                raise self._refused(tell("meter.not-offtake", kind=repr(kind)))

    def _point(self) -> str | None:
        own, wanted = self.title.point, canonical(self.options.point or "")
        if own and wanted and own != wanted:
            raise self._refused(tell("meter.other-point", own=own, wanted=wanted))
        if not (own or wanted or "point" in self.roles):
            raise self._refused(tell("meter.no-point-named"))
        return own or wanted or None

    def _includes_losses(self) -> bool:
        own, said = self.title.includes_losses, self.options.includes_losses
        if None not in (own, said) and own != said:
            raise self._refused(tell("meter.losses-differ", kind=repr(self.title.kind)))
        return bool(own or said)

    def _choose_day(self, layout: Layout) -> None:
        first = self.titles[layout.wide[0]]
        layout.by_clock = len(layout.wide) == 96 and ":" in first
        found = re.search(r"(\d\d?):(\d\d)(:00)?(\s*[-–])?", first)
        if not found:
            return
        own = {(0, "00"): "start", (0, "15"): "end"}.get((int(found[1]), found[2]))
        if not own:
            raise self._refused(tell("meter.day-starts-late", title=repr(first)))
        if not found[4] and (said := self.options.stamps) not in (None, own):
            raise self._refused(tell("meter.stamps-differ", title=repr(first), stamps=said))
        layout.state_at_start = own == "start" and not found[4]

    def _choose_stamp(self, layout: Layout) -> None:
        columns, said = layout.columns, self.options.stamps
        role = next((role for role in _TIMES if role in columns), None)
        if not role or layout.lead not in columns:
            raise self._refused(tell("meter.no-columns"))
        if role == "date" and self._choose_period(layout):
            return
        times = {name: columns.pop(name) for name in _TIMES[:-1] if name in columns}
        index = times[role] if times else columns.pop("date")
        own = heading(self.titles[index]).role
        if own in ("start", "end"):
            times[own] = index
        if own in ("start", "end") and times.keys() >= {"start", "end"}:
            # The start is safer: a date beside an end of 00:00 is that of the start.
            columns["stamp"], columns["until"] = times["start"], times["end"]
            return
        title = repr(self.titles[index])
        if own in ("start", "end") and said not in (None, own) and self._is_sure_of(index):
            raise self._refused(tell("meter.stamps-differ", title=title, stamps=said))
        said = said or ("start" if own == "start" else "end" if own == "end" else None)
        if not said and not self.options.cumulative and not self._has_spans(index):
            raise self._refused(tell("meter.stamps-unknown", title=title))
        if said == "start" and "end" in times and times["end"] != index:
            columns["until"] = times["end"]
        layout.end, columns["stamp"] = said != "start", index
        layout.state_at_start = said == "start" and "until" not in columns

    def _first_cells(self, index: int) -> list[str]:
        return [row[index] for row in self.header.first_rows[:4] if any(row[index : index + 1])]

    def _has_spans(self, index: int) -> bool:
        """Such as 10:00-10:15, which has both its ends."""
        return bool(cells := self._first_cells(index)) and all(map(is_a_span, cells))

    def _choose_period(self, layout: Layout) -> bool:
        """Beside a bare date, "Perióda" may count the day's quarter-hours, or give their spans."""
        if any(":" in cell for cell in self._first_cells(layout.columns["date"])):
            return False
        for index, title in enumerate(self.titles):
            if re.fullmatch(_PERIOD, folded(title)):
                cells = self._first_cells(index)
                layout.is_numbered = all(map(str.isdigit, cells)) and len({*cells}) > 1
                if layout.is_numbered or self._has_spans(index):
                    if layout.columns.get("period") == index:
                        del layout.columns["period"]
                    layout.columns["stamp"] = index
                    return True
        return False

    def _is_sure_of(self, stamp: int) -> bool:
        """A "time of measurement" is known to be an end only in SSD's export, with OBIS codes."""
        is_vague = "merania" in folded(self.titles[stamp])
        return not is_vague or any(heading(title).obis for title in self.titles)

    def _choose_clock(self, layout: Layout) -> None:
        stamps = [layout.columns[role] for role in ("stamp", "date") if role in layout.columns]
        rows = (self.titles, self.header.below)
        texts = [row[index] for row in rows for index in stamps if index < len(row)]
        own = next(filter(None, map(clock_in, texts)), self.title.clock)
        if own and layout.clock not in (None, own):
            raise self._refused(tell("meter.clock-differs", own=own, clock=layout.clock))
        layout.clock = layout.clock or own

    def _check_ratios(self, layout: Layout, title: str) -> None:
        if "multiplier" in self.roles:
            if layout.multiplier:
                raise self._refused(tell("meter.multiplier-twice"))
            return
        stated = [*ratios.in_title(self.header.above), *self.header.elsewhere]
        stated += ratios.in_heading(title)
        for role, index in layout.columns.items():
            # A label and its figure may stand beside the headings.
            if role.startswith("ratio") and not layout.wide:
                stated += ratios.in_title([self.titles[index : index + 2]])
        layout.stated_ratios = list(dict.fromkeys(stated))
        if cause := ratios.objection(layout.stated_ratios, layout.multiplier):
            raise self._refused(cause)

    def _choose_unit(self, layout: Layout, title: str) -> None:
        series, options = layout.lead, self.options
        is_reactive = series.startswith("reactive")
        named = next((n for n in reversed(named_in(options)) if n.role == series), None)
        implied = named.unit if named else None
        stated = self._stated_units(layout, title, is_reactive=is_reactive)
        given = UNITS[folded(options.unit)] if options.unit and not is_reactive else None
        if series != "power" and (stated or implied):
            given = None  # --unit speaks of offtake, and of delivery only where nothing else does
        if given and stated and given not in stated:
            raise self._refused(tell("meter.unit-differs", own=stated[0].name, unit=given.name))
        if not given and len(stated) > 1:
            first, second = stated[0].name, stated[1].name
            raise self._refused(tell("meter.units-differ", first=first, second=second))
        unit = given or next(iter(stated), None)
        if named and implied and (series == "power" or implied.is_energy):
            layout.energy_only = implied.is_energy
            if unit and unit.is_energy != implied.is_energy:
                raise self._refused(tell("meter.role-differs", role=named.word, unit=unit.name))
        own_column = series == "power" or len(self.roles.get("unit", ())) > 1
        if not unit and not ("unit" in layout.columns and own_column):
            unit = implied or self._like_offtake(is_reactive=is_reactive)
            if not unit and series == "power":
                raise self._refused(tell("meter.unit-unknown"))
            if not unit:
                raise self._refused(tell("meter.series-unit-unknown", title=repr(title)))
        coded = None if stated else heading(title).is_energy
        if unit and coded not in (None, unit.is_energy):
            raise self._refused(tell("meter.obis-unit-differs", title=repr(title), unit=unit.name))
        layout.units[series] = unit

    def _stated_units(self, layout: Layout, title: str, *, is_reactive: bool) -> list[MeterUnit]:
        """One unit if the file agrees with itself."""
        upper = self.header.above[-1] if self.header.above else ()
        has_upper = is_row_of_units(upper) and not MeterTitle([upper]).labelled_unit
        indexes = layout.wide or [layout.columns[layout.lead]]
        rows = (self.header.below, upper if has_upper else ())
        cells = [row[n] for row in rows for n in indexes if n < len(row)]
        own = [unit for unit in (heading(title).unit, *map(only_a_unit, cells)) if unit]
        figures = [row[n] for row in self.header.first_rows for n in indexes if n < len(row)]
        if any(isinstance(cell, Number) and cell.shown_as.thousands for cell in figures):
            raise self._refused(tell("meter.scaled-format", title=repr(title)))
        own += dict.fromkeys(unit for _, unit in map(figure_and_unit, figures) if unit)
        wrong = [unit.name for unit in own if unit.is_reactive != is_reactive]
        label = self.title.labelled_unit
        if not own and label and not self.title.units:
            wrong.append(label)
        others = (other_unit(text) for text in (title, *cells) if not own)
        if found := next(filter(None, (*wrong, *others)), None):
            raise self._refused(tell("meter.wrong-unit", title=repr(title), unit=found))
        general = MeterTitle(self.header.above[:-1]) if has_upper and own else self.title
        titled = [unit for unit in general.units if unit.is_reactive == is_reactive]
        if not own and not titled and general.units and not is_reactive:
            name = general.units[0].name
            raise self._refused(tell("meter.wrong-unit", title=repr(title), unit=name))
        return list(dict.fromkeys(own if {*own} & {*titled} else own + titled))

    def _like_offtake(self, *, is_reactive: bool) -> MeterUnit | None:
        """A title's "kWh" stands for kvarh too."""
        units = self.title.units
        if is_reactive and len(units) == 1:
            return UNITS[units[0].name.replace("W", "var").lower()]
        return None

    def _check_register(self, layout: Layout, title: str) -> None:
        said, unit = self.options.cumulative, layout.units[layout.lead]
        own = heading(title).is_register
        if own is None and (kind := self.title.kind):
            own, title = heading(kind).is_register, kind
        if own and said is None:
            raise self._refused(tell("meter.register-titled", title=repr(title)))
        if said and ((unit and not unit.is_energy) or layout.energy_only is False):
            raise self._refused(tell("meter.register-of-power", unit=unit.name if unit else "kW"))
        if said and own is False:
            raise self._refused(tell("meter.not-a-register", title=repr(title)))
        if said:
            layout.energy_only = True


def is_offtake(kind: str) -> bool:
    """Whether the name of a profile or a quantity leaves it possible that it is active offtake."""
    said = heading(kind)
    if said.obis or said.role in SERIES:
        return said.role == "power"
    return not re.search("jalov|dodavk|reactive|export|vyrob", folded(kind))
