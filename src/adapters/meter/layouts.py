"""Recognising a meter file's columns by their titles."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from ...domain.errors import InputError
from ..files.options import FileOptions
from ..files.values import folded

# What turns a value in each unit into mean kW (or kvar) over its quarter-hour.
TO_KW = {"kw": "1", "kwh": "4", "mw": "1000", "mwh": "4000", "w": "0.001", "wh": "0.004"}
TO_KW |= {"kvar": "1", "kvarh": "4", "mvar": "1000", "mvarh": "4000"}

_ROLES = {
    "point": "point|eic|eic kod|om|odberne miesto|miesto",
    "start": "start|interval start|zaciatok|zaciatok intervalu|cas od|od|from|datum a cas od",
    "end": "end|interval end|koniec|koniec intervalu|cas do|do|until|to|datum a cas merania",
    "time": "time|timestamp|datetime|cas|datum a cas|casova znacka",
    "date": "date|day|datum|den",
    "period": "perioda|period",
    "status": "(status|stav|kvalita|quality)( (merania|hodnoty|dat|code|flag))?",
    "unit": "unit|jednotka",
    "direction": "direction|smer( toku)?",
}
_UNIT = "|".join(sorted(TO_KW, key=len, reverse=True))
_OFFTAKE = "(cinny )?(odber|vykon)|spotreba|hodnota( profilu)?|value"
_SERIES = {
    "reactive_supplied": r"4 5 0 .*|jalova dodavka.*|[km]varh? supplied",
    "reactive": r"3 5 0 .*|jalovy odber.*|[km]varh?",
    "delivered": rf"2 5 0 .*|(cinna )?dodavka.*|({_UNIT}) delivered",
    "power": rf"1 5 0 .*|({_OFFTAKE})( ({_UNIT}))?|{_UNIT}",
}
HINT = "name them with --time-column, --value-column, --unit and --stamps"


@dataclass
class Layout:
    """Columns by index. `wide` holds a day's quarter-hours, each with its clock time if titled."""

    end: bool = False
    point: str | None = None
    includes_losses: bool = False
    columns: dict[str, int] = field(default_factory=dict)
    factors: dict[str, Decimal] = field(default_factory=dict)
    wide: list[int] = field(default_factory=list)
    by_clock: bool = False
    titles: Sequence[str] = ()
    unit: str = ""
    unread: list[str] = field(default_factory=list)


def _roles(titles: Sequence[str]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for index, title in enumerate(map(folded, titles)):
        role = next((r for r, names in _ROLES.items() if re.fullmatch(names, title)), None)
        if not role and (
            role := next((s for s, p in _SERIES.items() if re.fullmatch(p, title)), None)
        ):
            role = f"status_{role}" if re.search("kvalita|status", title) else role
        if role:
            found.setdefault(role, []).append(index)
    return found


def _wide(titles: Sequence[str]) -> list[int]:
    slot = r"(1(899|900)-\d\d-\d\d )?\d\d?:\d\d(:00)?(\s*[-–]\s*\d\d?:\d\d)?|\D{0,3}\d{1,3}"
    found = [index for index, title in enumerate(titles) if re.fullmatch(slot, title)]
    return found if 96 <= len(found) <= 100 else []


def is_header(titles: Sequence[str], options: FileOptions) -> bool:
    if named := options.value_column or options.time_column:
        return folded(named) in map(folded, titles)
    roles = _roles(titles).keys()
    timed = roles & {"start", "end", "time", "date"}
    return bool(timed and ("power" in roles or _wide(titles)))


def layout_of(
    place: str, titles: Sequence[str], above: Sequence[Sequence[str]], options: FileOptions
) -> Layout:
    """`above` is the title block, which may name the point, the unit and the kind of profile."""
    block = {folded(row[0]): row[1] for cells in above if len(row := _label(cells)) > 1}
    roles = _roles(titles) | _named(place, titles, options)
    for role, indexes in roles.items():
        if len(indexes) > 1:
            both = " and ".join(repr(titles[index]) for index in indexes[:2])
            raise InputError(f"{place}: {both} may each be the column for {role}; {HINT}")
    columns = {role: indexes[0] for role, indexes in roles.items()}
    if "status" in columns:
        columns["status_power"] = columns.pop("status")
    kind = folded(block.get("typ profilu", ""))
    if re.search("jalov|dodavk", kind):
        raise InputError(f"{place}: its profile is {block['typ profilu']!r}, not active offtake")
    layout = Layout(columns=columns, titles=titles, point=_point(place, block, columns, options))
    with_losses = options.includes_losses
    layout.includes_losses = "so stratami" in kind if with_losses is None else with_losses
    if "power" not in columns and "date" in columns:
        layout.wide = _wide(titles)
        layout.by_clock = len(layout.wide) == 96 and ":" in titles[layout.wide[0]]
    if not layout.wide:
        _choose_stamp(place, layout, options)
    for series in _SERIES.keys() & {*columns, "power"}:
        title = folded(titles[columns[series]]) if series in columns else ""
        own = re.findall(rf"\b({_UNIT})\b", title)
        stated = options.unit if series == "power" else None
        unit = folded(
            stated or (own[-1] if own else block.get("jednotka") or block.get("unit", ""))
        )
        if unit not in TO_KW:
            raise InputError(f"{place}: it does not say whether values are kW or kWh; give --unit")
        layout.factors[series] = Decimal(TO_KW[unit])
        layout.unit = unit if series == "power" else layout.unit
    known = {*layout.wide, *(index for indexes in roles.values() for index in indexes)}
    layout.unread = [title for n, title in enumerate(titles) if title and n not in known]
    return layout


def _label(cells: Sequence[str]) -> list[str]:
    filled = [cell for cell in cells if cell]
    return [part.strip() for part in filled[0].split(":", 1)] if len(filled) == 1 else filled


def _named(place: str, titles: Sequence[str], options: FileOptions) -> dict[str, list[int]]:
    found = {}
    for role, name in (
        ("point", options.point_column),
        ("date", options.date_column),
        ("chosen", options.time_column),
        ("power", options.value_column),
        ("status", options.status_column),
    ):
        if name:
            found[role] = [n for n, title in enumerate(titles) if folded(title) == folded(name)]
            if not found[role]:
                raise InputError(f"{place}: no column {name!r}; it has {', '.join(titles)[:300]}")
    return found


def _point(
    place: str, block: dict[str, str], columns: dict[str, int], options: FileOptions
) -> str | None:
    own = next((block[key] for key in _ROLES["point"].split("|") if key in block), None)
    if own and options.point and own != options.point:
        raise InputError(f"{place}: it holds the data of {own}, not of {options.point}")
    if not (own or options.point or "point" in columns):
        raise InputError(f"{place}: it does not name its point; give --point")
    return own or options.point


def _choose_stamp(place: str, layout: Layout, options: FileOptions) -> None:
    columns = layout.columns
    role = next((r for r in ("chosen", "start", "end", "time", "date") if r in columns), None)
    if not role or "power" not in columns:
        raise InputError(f"{place}: no columns of times and values were recognised; {HINT}")
    index = columns.pop(role)
    said = options.stamps or next(
        (r for r in ("start", "end") if r == role or columns.get(r) == index), None
    )
    if not said:
        raise InputError(
            f"{place}: it does not say whether {layout.titles[index]!r} is the start or the end "
            "of a quarter-hour; give --stamps"
        )
    if columns.get("date") == index:
        del columns["date"]
    if said == "start" and columns.get("end", index) != index:
        columns["until"] = columns["end"]
    for unused in ("start", "end", "time"):
        columns.pop(unused, None)
    layout.end, columns["stamp"] = said == "end", index
