"""Which column of a meter file has which role, by its heading or as the user names it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ....domain.errors import InputError
from ....locales import tell
from ...tables.options import FileOptions
from ...tables.problems import printable, unusable
from ...tables.values import folded
from .headings import SERIES, heading, without_suffix
from .units import UNITS, MeterUnit

# The roles of --column are the headings of the long layout.
_SERIES_ROLES = {
    "kw": "power",
    "kwh": "power",
    "kvar": "reactive",
    "kvarh": "reactive",
    "kvar_supplied": "reactive_supplied",
    "kvarh_supplied": "reactive_supplied",
    "kw_delivered": "delivered",
    "kwh_delivered": "delivered",
}
_OTHER_ROLES = ("status", "point", "meter", "unit", "multiplier")
_OPPOSITE = dict(zip(SERIES, ("delivered", "power", "reactive_supplied", "reactive"), strict=True))
_MAY_BE_SEVERAL = ("ratio", "multiplier")
_FOLLOW_THEIR_SERIES = ("status", "unit", "estimated")


class Named(NamedTuple):
    """A column that the user has named."""

    role: str
    heading: str
    word: str = ""
    """The role as --column has it."""

    @property
    def unit(self) -> MeterUnit | None:
        return UNITS.get(self.word.partition("_")[0])


def named_in(options: FileOptions) -> list[Named]:
    found = [
        Named(role, name)
        for role, name in (
            ("point", options.point_column),
            ("date", options.date_column),
            ("chosen", options.time_column),
            ("power", options.value_column),
            ("status", options.status_column),
        )
        if name
    ]
    for text in options.column:
        word, _, name = (part.strip() for part in text.partition("="))
        word = word.lower()
        if not name or word not in (*_SERIES_ROLES, *_OTHER_ROLES):
            roles = ", ".join((*_SERIES_ROLES, *_OTHER_ROLES))
            raise InputError(printable(tell("meter.bad-column", text=repr(text), roles=roles)))
        new = Named(_SERIES_ROLES.get(word, word), name, word)
        for old in found:
            same_role, same_heading = old.role == new.role, old.heading == new.heading
            if same_role != same_heading and (same_heading or word not in _MAY_BE_SEVERAL):
                first, second = (f"{n.word or n.role}={n.heading}" for n in (old, new))
                raise InputError(printable(tell("meter.named-twice", first=first, second=second)))
        found.append(new)
    return found


def find(name: str, titles: Sequence[str]) -> list[int]:
    """The columns of that name. Of several, "kW#2" is the second."""

    def loosely(text: str) -> tuple[str, list[str]]:
        return folded(without_suffix(text)), re.findall(r"\+|(?<!\w)-(?=\w)|(?<=\w)-(?!\w)", text)

    if found := [n for n, title in enumerate(titles) if name in (title, without_suffix(title))]:
        return found
    if numbered := re.fullmatch(r"(.+)#([1-9]\d?)", name):
        return find(numbered[1].strip(), titles)[int(numbered[2]) - 1 :][:1]
    return [n for n, title in enumerate(titles) if title and loosely(title) == loosely(name)]


def recognised(titles: Sequence[str], *, cumulative: bool = False) -> dict[str, list[int]]:
    """Where a file has a series twice, a profile goes before a register, a sum before its part."""
    ranked: dict[str, dict[tuple[bool, bool, bool], list[int]]] = {}
    for index, said in enumerate(map(heading, titles)):
        if said.role:
            rank = said.is_vague, bool(said.is_register) != cumulative, said.is_quadrant
            ranked.setdefault(said.role, {}).setdefault(rank, []).append(index)
    return {role: by_rank[min(by_rank)] for role, by_rank in ranked.items()}


def roles_of(place: str, titles: Sequence[str], options: FileOptions) -> dict[str, list[int]]:
    chosen: dict[str, list[int]] = {}
    for named in named_in(options):
        if not (indexes := find(named.heading, titles)):
            has = ", ".join(titles)[:300]
            raise unusable(place, tell("meter.no-column", name=repr(named.heading), has=has))
        said = heading(titles[indexes[0]])
        if named.role in SERIES and said.obis and said.role not in (None, named.role):
            title, role = repr(titles[indexes[0]]), named.word or "--value-column"
            raise unusable(place, tell("meter.other-obis", title=title, role=role))
        chosen[named.role] = sorted({*chosen.get(named.role, ()), *indexes})
    taken = {index for indexes in chosen.values() for index in indexes}
    free = ["" if index in taken else title for index, title in enumerate(titles)]
    found = recognised(free, cumulative=bool(options.cumulative))
    if "status" in chosen:
        found.pop("status_power", None)
    _refuse_other_series(place, titles, options, chosen, found)
    vague = {role for role, indexes in found.items() if heading(titles[indexes[0]]).is_vague}
    if "point" in vague and options.point:
        del found["point"]  # it may hold the operator's own number for that point
    if "date" in vague and ("start" not in found or "chosen" in chosen):
        del found["date"]  # it holds whole stamps
    return found | chosen


def _refuse_other_series(
    place: str,
    titles: Sequence[str],
    options: FileOptions,
    chosen: dict[str, list[int]],
    found: dict[str, list[int]],
) -> None:
    """A supplier calls offtake delivery, but not in a file that has a column of offtake too."""
    for named in named_in(options):
        title = titles[chosen[named.role][0]]
        is_another = heading(title).role == _OPPOSITE.get(named.role, "")
        if is_another and named.role in found:
            role, other = named.word or "--value-column", titles[found[named.role][0]]
            cause = tell("meter.other-series", title=repr(title), role=role, other=repr(other))
            raise unusable(place, cause)
        if is_another and named.role in SERIES[2:] and _OPPOSITE[named.role] not in chosen:
            cause = tell("meter.other-direction", title=repr(title), role=named.word)
            raise unusable(place, cause)


def columns_for(
    series: str, roles: dict[str, list[int]], place: str, titles: Sequence[str]
) -> dict[str, int]:
    """A series' column, and those that describe it. Of a repeated heading it has the nearest."""
    found: dict[str, int] = {}
    own = roles.get(series, [0])[0]
    others = sorted(roles[name][0] for name in SERIES if name in roles and name != series)
    for role, indexes in roles.items():
        if role in _MAY_BE_SEVERAL:
            found |= {f"{role}_{n}": index for n, index in enumerate(indexes)}
        elif role.removeprefix("status_") in SERIES and role.removeprefix("status_") != series:
            continue
        elif len(indexes) == 1:
            found[role] = indexes[0]
        elif role in SERIES or len({folded(without_suffix(titles[n])) for n in indexes}) > 1:
            first, second = (repr(titles[index]) for index in indexes[:2])
            key = "meter.series-twice" if first == second else "meter.role-twice"
            raise unusable(place, tell(key, first=first, second=second, role=role))
        elif role in _FOLLOW_THEIR_SERIES and indexes[0] > min([own, *others]):
            limit = next((index for index in others if index > own), len(titles))
            if following := [index for index in indexes if own < index < limit]:
                found[role] = following[0]
        else:
            found[role] = max((index for index in indexes if index < own), default=indexes[0])
    if (status := found.pop("status", None)) is not None:
        found.setdefault(f"status_{series}", status)
    return found
