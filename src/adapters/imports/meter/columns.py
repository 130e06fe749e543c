"""Which column of a meter file has which role, by its heading, its cells or the user's word."""

import re
from contextlib import suppress
from itertools import pairwise

from ...tables.header import Column, Header, candidates
from ...tables.headings import LOOSE, Heading, without_suffix
from ...tables.options import FileOptions
from ...tables.problems import quoted
from ...tables.table import Table
from ...tables.units import number_and_unit, unit_named
from ...tables.values import number
from ...tables.vocabulary import folded, mentions
from .headings import LOW_BAND, ROLES, SERIES, SERIES_NAMED, TIMES, heading, is_a_register, obis

_OPPOSITE = dict(zip(SERIES, ("delivered", "power", "reactive_supplied", "reactive"), strict=True))
_STATUSES = tuple(f"status_{each}" for each in SERIES)
OWN_ROLES = (*SERIES, *_STATUSES, LOW_BAND, "period", "quantity", "estimated", "ratio", "slot")
_SLOT = r"(1(899|900)-\d\d-\d\d )?\d\d?:\d\d(:00)?(\s*[-–]\s*\d\d?:\d\d)?|\D{0,3}\d{1,3}"


def header_of(table: Table, options: FileOptions) -> Header | None:
    for header in candidates(table, heading, options, options.named_columns(of_a_meter=True)):
        for column in header.having(*SERIES_NAMED):
            column.read_as(SERIES_NAMED[column.role])
        slots = [column for column in header.columns if re.fullmatch(_SLOT, column.title)]
        for column in slots if 96 <= len(slots) <= 100 and "power" not in header.roles else ():
            column.heading = Heading(("slot",))
        # A supplier calls offtake delivery, so a table lacks offtake only at the user's word.
        delivers = any(column.named for column in header.having("delivered"))
        if header.roles & {*TIMES} and (delivers or header.roles & {"power", "slot"}):
            return header
    return None


def settle_columns(header: Header) -> None:
    _refuse_another_series(header)
    for column in header.columns:
        own, cells = column.heading, [] if column.is_ignored else header.cells_under(column)
        is_as_asked = bool(is_a_register(column.title)) == bool(header.options.cumulative)
        holds_units = not own.role and cells and all(map(unit_named, cells))
        if own.role in SERIES and not column.named and not is_as_asked:
            column.heading, column.is_aside = own._replace(rank=own.rank + LOOSE), True
        elif own.role == "point" and own.rank > LOOSE and header.options.point:
            column.leave_unread()  # it may hold the operator's own number for that point
            column.is_aside = True
        elif holds_units and header.column(column.index - 1).role == "power":
            column.heading = Heading(("unit",), rank=LOOSE)
    has_a_named_status = any(column.named for column in header.having("status"))
    for column in header.having("status_power") if has_a_named_status else ():
        column.leave_unread()
    header.summed = (*SERIES, LOW_BAND, "slot")
    header.settle("quarter-hours", ROLES, OWN_ROLES)
    taken = {*header.roles, "value"}
    header.offered = [role for role in ROLES if taken.isdisjoint((role, SERIES_NAMED.get(role)))]
    _set_aside_what_adds_nothing(header)


def _refuse_another_series(header: Header) -> None:
    """A supplier calls offtake delivery, but not in a file that has a column of offtake too."""
    for column in (each for each in header.having(*SERIES, LOW_BAND) if each.named):
        role, said = "power" if column.role == LOW_BAND else column.role, column.said.role
        values = {"title": quoted(column.title), "role": column.named}
        if said in SERIES and said != role and obis(column.title):
            raise header.error("meter.other-obis", **values)
        others = [each.title for each in header.having(role) if each is not column]
        if said == _OPPOSITE[role] and others:
            raise header.error("meter.other-series", **values, other=quoted(others[0]))
        are_swapped = any(each.named for each in header.having(said))
        if said == _OPPOSITE[role] and role in SERIES[2:] and not are_swapped:
            raise header.error("meter.other-direction", **values)


def _set_aside_what_adds_nothing(header: Header) -> None:
    """Such a column is another view of a series that is read, as a register or a maximum is."""
    unread = header.having("")
    for offtake in header.having("power")[:1]:
        bands = [[c for c in unread if mentions(its, c.title)] for its in ("high_band", "low_band")]
        if all(bands) and _adds_up(header, offtake, [bands[0][0], bands[1][0]]):
            bands[0][0].is_aside = bands[1][0].is_aside = True
        for column in unread:
            as_energy = {unit.is_energy for unit in (*column.units, *offtake.units)}
            # It may be kW beside kWh, or a rare word for offtake beside a usual one.
            is_its_twin = len(as_energy) == 2 or column.said.rank > offtake.said.rank + LOOSE
            is_coded = bool(obis(column.title)) and offtake.said.role == "power"
            column.is_aside |= is_coded or (is_its_twin and column.said.role == offtake.said.role)
    for column in unread:
        column.is_aside |= mentions("aside_of_quarter_hours", column.title)


def _adds_up(header: Header, total: Column, parts: list[Column]) -> bool:
    def figures(column: Column) -> float:
        cells = (number_and_unit(cell)[0] for cell in header.cells_under(column))
        return float(sum(number(cell.replace(",", "."), ".") for cell in cells))

    with suppress(ValueError):
        return abs(figures(total) - sum(map(figures, parts))) <= figures(total) / 1000
    return False


def columns_for(series: str, header: Header) -> dict[str, Column]:
    """Return a series' column and those that describe it, taking the nearest of repeated ones."""
    found: dict[str, Column] = {}
    own = next((column.index for column in header.having(series)), 0)
    others = [column.index for column in header.having(*SERIES) if column.role != series]
    foreign = [role for its in SERIES if its != series for role in (its, f"status_{its}")]
    foreign += [] if series == "power" else [LOW_BAND]
    for role in header.roles - {"slot", *foreign}:
        columns = header.having(role)
        if role in ("ratio", "multiplier"):
            found |= {f"{role}_{n}": column for n, column in enumerate(columns)}
        elif len(columns) == 1:
            found[role] = columns[0]
        elif role in SERIES or len({folded(without_suffix(c.title)) for c in columns}) > 1:
            first, second = (quoted(column.title) for column in columns[:2])
            key = "meter.series-twice" if first == second else "meter.role-twice"
            raise header.error(key, first=first, second=second)
        elif role in ("status", "unit", "estimated") and columns[0].index > min([own, *others]):
            limit = next((index for index in others if index > own), len(header.columns))
            found.update((role, its) for its in columns[::-1] if own < its.index < limit)
        else:
            found[role] = next((its for its in columns[::-1] if its.index < own), columns[0])
    if "status" in found:
        found.setdefault(f"status_{series}", found.pop("status"))
    return dict(sorted(found.items(), key=lambda each: each[1].index))


def slots_in_order(header: Header) -> list[Column]:
    """Return the columns of a day's quarter-hours in order of time, which is not that of text."""
    columns = header.having("slot")
    times = [re.search(r"(\d\d?):(\d\d)", column.title) for column in columns]
    if all(times):
        keys = [int(found[1]) * 4 + round(int(found[2]) / 15) for found in times if found]
    elif not any(times):
        keys = [int(re.sub(r"\D", "", column.title)) for column in columns]
    else:
        return columns
    given = list(zip(keys, columns, strict=True))
    for order in (given, given[::-1], sorted(given, key=lambda each: each[0])):
        # A day may end at 00:00, and the autumn hour may come twice, in its place or at the end.
        steps = {(after - before) % 96 for (before, _), (after, _) in pairwise(order[:96])}
        if steps <= {1} or (steps == {1, -3 % 96} and len(order) == 100):
            return [column for _, column in order]
    raise header.error("meter.day-uneven")
