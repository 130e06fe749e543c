"""A meter file's scheme: what its title, its headings and the user's options say together.

Wherever two of them speak of the same thing, they must agree.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from typing import cast, get_args

from ....domain.errors import InputError
from ....domain.values.names import canonical
from ....locales import tell
from ...tables import ratios
from ...tables.header import Column, Header
from ...tables.options import Clock, FileOptions
from ...tables.problems import printable, quoted, refusal
from ...tables.table import Number
from ...tables.units import ELECTRIC, UNIT_OF, Unit, unit_named, unit_shown
from ...tables.vocabulary import folded, mentioned, mentions
from .columns import columns_for, slots_in_order
from .headings import LOW_BAND, SERIES, is_a_register, is_offtake, obis
from .stamps import is_a_span

_OF_ANOTHER_THING = re.compile(r"[(\[](A|imp\w*\.?|m3|m³|[GM]J)[)\]]")
_UNITS = ("kW", "kWh", "MW", "MWh", "W", "Wh")
_CHOICES = {"clock": get_args(Clock), "stamps": ("start", "end"), "unit": _UNITS}


@dataclass
class Scheme:
    options: FileOptions
    lead: str = "power"
    """The series without whose value a row is a gap."""
    units: dict[str, Unit | None] = field(default_factory=dict)
    """The unit of each series that is read. The lead has none if each row states its own."""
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
    columns: dict[str, Column] = field(default_factory=dict)
    wide: list[Column] = field(default_factory=list)
    """The columns of a day's quarter-hours, if a row is a day."""
    directions: Sequence[str] = ()
    """The series that a column of directions may give to a row."""

    def to_kw(self, series: str) -> Fraction:
        """Return the factor of a series' unit and of the transformers' ratio."""
        unit = self.units[series]
        return Fraction(unit.to_kw if unit else 1) * (self.multiplier or 1)


def plain_scheme(options: FileOptions) -> Scheme:
    """Return what the options alone say."""
    for name, allowed in _CHOICES.items():
        if (said := getattr(options, name)) and said not in allowed:
            choices = ", ".join(allowed)
            raise InputError(
                tell("meter.bad-choice", option=name, text=quoted(said), choices=choices)
            )
    point, losses = options.point and canonical(options.point), bool(options.includes_losses)
    ratio, clock = _multiplier(options.multiplier), options.clock
    return Scheme(options, multiplier=ratio, clock=clock, point=point, includes_losses=losses)


def _multiplier(given: object) -> Fraction | None:
    text = f"{given:f}" if isinstance(given, Decimal) else str(given)
    if not isinstance(given, str) and re.fullmatch(r"\d+\.\d{3}", text):
        text += "0"  # a number, unlike a text, leaves no doubt about its decimal point
    if given is not None and not ratios.value_of(text):
        raise InputError(printable(tell("meter.bad-multiplier", text=text)))
    return ratios.value_of(text)


def objection_to(stated: Sequence[ratios.Ratio], multiplier: Fraction | None) -> str | None:
    """Say why values cannot be read under these ratios. They may be multiplied already."""
    values = [ratio.value for ratio in stated if ratio.value != 1]
    if not stated or multiplier == 1 or (multiplier is None and not values):
        return None
    texts = ", ".join(dict.fromkeys(repr(ratio.text[:80]) for ratio in stated))
    if not all(values):
        return None if multiplier else tell("meter.ratio-unclear", text=texts)
    right = ratios.products(stated)
    shown = f"{float(right[0]):.9g}"
    if multiplier is None:
        return tell("meter.ratio-stated", text=texts, ratio=shown)
    if any(abs(multiplier / each - 1) < Fraction(1, 10**6) for each in right):
        return None
    return tell("meter.ratio-differs", text=texts, ratio=shown, given=f"{float(multiplier):.9g}")


def schemes_of(header: Header, elsewhere: Sequence[ratios.Ratio]) -> list[Scheme]:
    """The lead's comes first. `elsewhere` are the ratios on the workbook's other sheets."""
    lead = "power" if header.roles & {"power", "slot"} else "delivered"
    read = [lead, *(each for each in SERIES if each in header.roles and each != lead)]
    scheme, *others = (_of_a_series(header, series, elsewhere) for series in read)
    companions = []
    for other in others:
        own = {role: its for role, its in other.columns.items() if role.endswith(other.lead)}
        shared = {role: c for role, c in other.columns.items() if role not in (*own, "unit")}
        if shared.items() <= scheme.columns.items() and other.units[other.lead]:
            scheme.columns |= own
            scheme.units |= other.units
        else:  # it has rows, or columns of time, of its own
            companions.append(other)
    has_one_series = lead == "power" and "delivered" not in header.roles and not scheme.wide
    if "direction" in scheme.columns and has_one_series:
        scheme.directions = SERIES[:2]
        active = (role for role in scheme.columns if "reactive" not in role and role != LOW_BAND)
        shared = {role.replace("power", "delivered"): scheme.columns[role] for role in active}
        units = {"delivered": scheme.units[lead]}
        companions.append(replace(scheme, lead="delivered", columns=shared, units=units))
    return [scheme, *companions]


def _of_a_series(header: Header, series: str, elsewhere: Sequence[ratios.Ratio]) -> Scheme:
    scheme = plain_scheme(header.options)
    scheme.lead, scheme.directions = series, [series]
    scheme.columns = columns_for(series, header)
    scheme.wide = slots_in_order(header) if series == "power" else []
    column = scheme.wide[0] if scheme.wide else scheme.columns[series]
    _check_whose_and_what(scheme, header, column)
    (_choose_the_day if scheme.wide else _choose_the_stamp)(scheme, header)
    _choose_the_clock(scheme, header)
    if "multiplier" in header.roles and scheme.multiplier:
        raise header.error("meter.multiplier-twice")
    if "multiplier" not in header.roles:
        # A label and its figure may stand beside the headings.
        pairs = [[c.title, header.column(c.index + 1).title] for c in header.having("ratio")]
        beside = ratios.in_rows([] if scheme.wide else pairs)
        stated = [*header.title.ratios, *elsewhere, *ratios.in_note(column.title), *beside]
        scheme.stated_ratios = list(dict.fromkeys(stated))
        if cause := objection_to(scheme.stated_ratios, scheme.multiplier):
            raise refusal(header.table.place, cause)
    scheme.units[series] = _unit(scheme, header, column)
    for band in header.having(LOW_BAND) if series == "power" else ():
        if _unit(scheme, header, band) != scheme.units[series]:
            raise header.error("meter.band-unit-differs", title=quoted(band.title))
    _check_for_a_register(scheme, header, column)
    return scheme


def _check_whose_and_what(scheme: Scheme, header: Header, column: Column) -> None:
    title, said = header.title, header.options.includes_losses
    of_the_sheet = title.sheet if header.headings(title.sheet).role in SERIES else ""
    kind = title.value_of("quantity") or of_the_sheet
    is_overruled = column.named and kind == title.sheet
    says_its_own = "odber" in folded(column.title) or obis(column.title) or is_overruled
    if scheme.lead == "power" and not is_offtake(kind) and not says_its_own:
        raise header.error("meter.not-offtake", kind=quoted(kind))
    own = canonical(title.value_of("point"))
    if own and scheme.point not in (None, own):
        raise header.error("meter.other-point", own=own, wanted=scheme.point)
    scheme.point = own or scheme.point
    if not scheme.point and "point" not in header.roles:
        raise header.error("meter.no-point-named")
    if mentions("with_losses" if said is False else "without_losses", kind) and said is not None:
        raise header.error("meter.losses-differ", kind=quoted(kind))
    scheme.includes_losses |= mentions("with_losses", kind)


def _choose_the_day(scheme: Scheme, header: Header) -> None:
    first, said = scheme.wide[0].title, header.options.stamps
    if "date" not in scheme.columns:
        raise header.error("meter.no-columns")
    if found := re.search(r"(\d\d?):(\d\d)(:00)?(\s*[-–])?", first):
        if not (own := {(0, "00"): "start", (0, "15"): "end"}.get((int(found[1]), found[2]))):
            raise header.error("meter.day-starts-late", title=quoted(first))
        if not found[4] and said not in (None, own):
            raise header.error("meter.stamps-differ", title=quoted(first), stamps=said)
        scheme.state_at_start = own == "start" and not found[4]


def _choose_the_stamp(scheme: Scheme, header: Header) -> None:
    columns, said = scheme.columns, header.options.stamps
    times = {role: columns.pop(role) for role in ["start", "end", "time"] if role in columns}
    if not times and _choose_the_period(scheme, header):
        return
    stamp = max(times.values(), key=lambda its: bool(its.named)) if times else columns.pop("date")
    own = stamp.role if stamp.role in ("start", "end") else stamp.said.role
    if own in ("start", "end") and {own, *times} >= {"start", "end"}:
        # The start is safer: a date beside an end of 00:00 is that of the start.
        times[own] = stamp
        columns["stamp"], columns["until"] = times["start"], times["end"]
        return
    # A "time of measurement" is known to be an end only in SSD's export, with OBIS codes.
    is_sure = "merania" not in folded(stamp.title) or any(obis(c.title) for c in header.columns)
    if own in ("start", "end") and said not in (None, own) and is_sure:
        raise header.error("meter.stamps-differ", title=quoted(stamp.title), stamps=said)
    marks = said or (own if own in ("start", "end") else None)
    if not marks and not header.options.cumulative and not _has_spans(header, stamp):
        raise header.error("meter.stamps-unknown", title=quoted(stamp.title))
    if marks == "start" and times.get("end") not in (None, stamp):
        columns["until"] = times["end"]
    scheme.end, columns["stamp"] = marks != "start", stamp
    scheme.state_at_start = marks == "start" and "until" not in columns


def _has_spans(header: Header, column: Column) -> bool:
    """Such as 10:00-10:15, which has both its ends."""
    return bool(cells := header.cells_under(column)[:4]) and all(map(is_a_span, cells))


def _choose_the_period(scheme: Scheme, header: Header) -> bool:
    """Beside a bare date, "Perióda" may count the day's quarter-hours, or give their spans."""
    days = header.cells_under(scheme.columns["date"])[:4]
    if "period" not in scheme.columns or any(re.search(r":(?!00(:00)?$)", cell) for cell in days):
        return False
    cells = header.cells_under(scheme.columns["period"])[:4]
    scheme.is_numbered = all(map(str.isdigit, cells)) and (len({*cells}) > 1 or "1" in cells)
    if scheme.is_numbered or _has_spans(header, scheme.columns["period"]):
        scheme.columns["stamp"] = scheme.columns.pop("period")
    return "stamp" in scheme.columns


def _choose_the_clock(scheme: Scheme, header: Header) -> None:
    stamps = [column for role, column in scheme.columns.items() if role in ("stamp", "date")]
    # A line of the title with a time of day in it only tells when the file was made.
    whole = (" ".join(cells) for _, cells in header.title.rows)
    lines = [line for line in whole if not re.search(r"\d:\d\d", line)]
    for texts in ([text for column in stamps for text in (column.title, *column.noted)], lines):
        said = {found[0] for text in texts if len(found := mentioned("clock", text)) == 1}
        if len(said) == 1:
            if scheme.clock not in (None, *said):
                raise header.error("meter.clock-differs", own=min(said), clock=scheme.clock)
            scheme.clock = cast(Clock, min(said))
            return


def _unit(scheme: Scheme, header: Header, column: Column) -> Unit | None:
    series, title = scheme.lead, quoted(column.title)
    is_reactive, implied = series.startswith("reactive"), UNIT_OF.get(column.named)
    stated = _stated_units(scheme, header, column)
    # --unit speaks of offtake, and of delivery only where nothing else does.
    is_given = series == "power" or not (is_reactive or stated or implied)
    given = unit_named(header.options.unit or "") if is_given else None
    if given and stated and given not in stated:
        raise header.error("meter.unit-differs", own=stated[0].symbol, unit=given.symbol)
    if not given and len(stated) > 1:
        first, second, *_ = (unit.symbol for unit in stated)
        raise header.error("meter.units-differ", first=first, second=second)
    unit = given or next(iter(stated), None)
    if implied and (series == "power" or implied.is_energy):
        scheme.energy_only = implied.is_energy
        if unit and unit.is_energy != implied.is_energy:
            raise header.error("meter.role-differs", role=column.named, unit=unit.symbol)
    is_in_rows = "unit" in scheme.columns and (series == "power" or len(header.having("unit")) > 1)
    if not unit and not is_in_rows:
        titled = header.title.units  # a title's "kWh" stands for kvarh too
        reactive = titled[0].symbol.replace("W", "var") if is_reactive and len(titled) == 1 else ""
        unit = implied or unit_named(reactive)
        if not unit:
            key = "meter.unit-unknown" if series == "power" else "meter.series-unit-unknown"
            raise header.error(key, title=title)
    code = obis(column.title)
    if unit and not stated and code and (code["kind"] in ("8", "9", "29")) != unit.is_energy:
        raise header.error("meter.obis-unit-differs", title=title, unit=unit.symbol)
    return unit


def _stated_units(scheme: Scheme, header: Header, column: Column) -> list[Unit]:
    """Return one unit if the file agrees with itself."""
    is_reactive, title = scheme.lead.startswith("reactive"), header.title
    columns = scheme.wide or [column]
    cells = [cell for each in columns for cell in header.cells_under(each)]
    if any(isinstance(cell, Number) and cell.shown_as.thousands for cell in cells):
        raise header.error("meter.scaled-format", title=quoted(column.title))
    own = [*(unit for c in columns for unit in c.units), *filter(None, map(unit_shown, cells))]
    stated = title.with_its_units(own, lambda unit: unit.is_reactive == is_reactive)
    wrong = [u.symbol for u in own if u.is_reactive != is_reactive or u.measures not in ELECTRIC]
    if not stated:
        wrong += _OF_ANOTHER_THING.findall(" ".join([column.title, *column.noted]))
        if not is_reactive:
            wrong += [title.value_of("unit"), *(its.symbol for its in title.units)]
    if found := next(filter(None, wrong), None):
        raise header.error("meter.wrong-unit", title=quoted(column.title), unit=found)
    return stated


def _check_for_a_register(scheme: Scheme, header: Header, column: Column) -> None:
    said, unit = header.options.cumulative, scheme.units[scheme.lead]
    is_told = is_a_register(column.title) is not None
    title = column.title if is_told else header.title.value_of("quantity")
    if is_a_register(title) and said is None:
        raise header.error("meter.register-titled", title=quoted(title))
    if said and ((unit and not unit.is_energy) or scheme.energy_only is False):
        raise header.error("meter.register-of-power", unit=unit.symbol if unit else "kW")
    if said and is_a_register(title) is False:
        raise header.error("meter.not-a-register", title=quoted(title))
    scheme.energy_only = said or scheme.energy_only
