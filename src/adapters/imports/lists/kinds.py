"""Which kind of list a table is, by the roles of its columns. A history is a kind too."""

import re
from contextlib import suppress
from datetime import date, timedelta
from functools import cache

from ....domain.commands import Command
from ....domain.register import COMMANDS
from ...tables.header import Header, candidates
from ...tables.headings import LOOSE, Heading, Headings
from ...tables.options import FileOptions
from ...tables.table import Table
from ...tables.units import UNIT_OF, unit_named, unit_shown
from ...tables.values import ROMAN_MONTHS, day
from ...tables.vocabulary import folded, meaning, means, mentions, spelt
from ..fields import fields_of
from .headings import ANY_QUANTITY, MEASURED, heading, undated

IMPLIED = {
    "points": ("connect", "start-contract"),
    "parties": ("register-party",),
    "charges": ("agree-charge",),
    "readings": ("reading",),
}
"""The commands that a row of each kind of list stands for."""
PRICES = {"per_kwh", "per_month", "once"}
_TIME_OF_DAY = re.compile(r"(?<![\d:+])(?!0?0:00|23:59|24:00)\d\d?:\d\d")
_STAMP = re.compile(r"\d{5}[.,]\d*[1-9]\d*|\d{12}[A-Z]*")  # as Excel counts it, or OKTE writes it
_DATED_STATE = re.compile(r"stav((?: \w+)*?)(?: ku?)?(?: dnu)? (\d\d?) (\d\d?) (\d{4})(.*)")


@cache
def fields_in(kind: str) -> tuple[str, ...]:
    """Return the fields of a kind's commands, with those that all commands have last."""
    own = (name for command in IMPLIED.get(kind, COMMANDS) for name in fields_of(COMMANDS[command]))
    return tuple(sorted(dict.fromkeys(own), key=lambda name: name in Command.model_fields))


def roles_of_any_list() -> list[str]:
    return ["command", *fields_in("readings"), "read_on", "state", *fields_in("history")]


def header_of(
    table: Table, options: FileOptions, headings: Headings = heading, point: str = ""
) -> Header | None:
    """Return None for any other table. One that names no point is of `point`, if that is given."""
    for header in candidates(table, headings, options, options.named_columns()):
        if point and "point" not in header.roles:
            header.title.labelled.setdefault("point", (header.row, point))
        _number_the_months(header)
        _date_the_states(header)
        if kind := _kind(header):
            header.kind = kind
            _find_marks(header)
            return header
    return None


def _kind(header: Header) -> str | None:
    roles = header.roles
    if "command" in roles and len(roles) > 1:
        return "history"
    is_readings = _lists_readings(header)
    if {"point", "voltage"} <= roles and ("effective" in roles or not is_readings):
        return "points"
    if is_readings:
        return "readings"
    has_a_price = roles & PRICES or any(mentions("money", c.title) for c in header.columns)
    if {"point", "name"} <= roles and roles & {"effective", "from"} and has_a_price:
        return "charges"
    return "parties" if "party" in roles and roles & {"name", "street", "ico"} else None


def _lists_readings(header: Header) -> bool:
    roles, title = header.roles, header.title
    is_measured = header.of_months or roles & MEASURED or is_a_book(header)
    may_be = "month" in roles and any(mentions("bearing", c.title) for c in header.having(""))
    if not (is_measured or may_be) or "point" not in {*roles, *title.labelled}:
        return False
    if _spans_days(header):
        return True
    if _has_quarter_hours(header):
        return False
    if "month" in roles or {"from", "until"} <= roles or is_a_book(header):
        return True
    is_timed = any(means("of_times", column.title) for column in header.columns)
    return "point" in roles and not is_timed and bool(header.of_months or title.gives_a_month)


def is_a_book(header: Header) -> bool:
    """Tell whether it is a book of states, whose rows have a day and no period."""
    roles = header.roles
    has_a_period = roles & {"month", "from", "state_from"} or header.title.gives_a_month
    return "read_on" in roles and bool(roles & {"state", "state_until"}) and not has_a_period


def _spans_days(header: Header) -> bool:
    """Tell whether the first row's period lasts for days, even if its ends are given as times."""
    with suppress(LookupError, ValueError):
        ends = (header.having(end)[0] for end in ("from", "until"))
        first, last = (day(header.cells_under(column)[0]) for column in ends)
        return (last - first).days > 1
    return False


def _has_quarter_hours(header: Header) -> bool:
    """A meter file may have a list's headings, but its rows are times of a day."""
    has_months = "month" in header.roles
    for column in header.columns:
        cells = header.cells_under(column)
        times = {time for cell in cells for time in _TIME_OF_DAY.findall(cell)}
        are_quarters = all(time[-2:] in ("00", "15", "30", "45") for time in times)
        is_timed = means("of_times", column.named or column.title)
        if is_timed or column.role in ("from", "until", "month"):
            has_stamps = times or any(map(_STAMP.fullmatch, cells))
            if (are_quarters and len(times) > 1) if has_months else has_stamps:
                return True
        elif not column.role and not has_months and are_quarters and len(times) >= 4:
            return True
    return False


def _number_the_months(header: Header) -> None:
    """Headings from 1 to 12, or from I to XII, are months, where no column has the period."""
    titles = {c: c.title.rstrip(".") for c in header.columns if not c.is_ignored}
    numbered = {c: int(text) for c, text in titles.items() if re.fullmatch(r"\d{1,3}", text)}
    numbered = numbered or {c: n for c, text in titles.items() if (n := ROMAN_MONTHS.get(text))}
    run = list(numbered.values())
    is_a_run = len(run) > 1 and run == list(range(max(run[0], 1), min(run[-1], 12) + 1))
    if is_a_run and "month" not in header.roles:
        for column, number in numbered.items():
            column.heading = Heading(ANY_QUANTITY, month=number)
    # Roman numerals that stop at IV may be the quarters of a year.
    months, quarters = header.of_months, {"i", "ii", "iii", "iv"}
    numerals = {folded(column.title).partition(" ")[0] for column in months}
    if numerals == quarters or (numerals <= quarters and header.title.mentions("quarters")):
        for column in months:
            column.leave_unread()


def _date_the_states(header: Header) -> None:
    """Two headings such as "Stav k 31. 3. 2018" give a reading's states, and its period."""
    dated = {column: found for column in header.unknown if (found := _dated_state(column.title))}
    days, month = sorted({on for _, on in dated.values()}), header.title.month
    if len(days) != 2 or header.of_months or header.roles & {"from", "until", "month", "command"}:
        return
    first, last = days[0], days[1] - timedelta(days=1)
    if not month or f"{first:%Y-%m}" <= month <= f"{last:%Y-%m}":
        for column, (own, on) in dated.items():
            column.heading = own
            column.read_as(own.role.replace("until", "from") if on == first else own.role)
        header.title.labelled["month"] = header.row, f"{first} - {last}"


def _dated_state(title: str) -> tuple[Heading, date] | None:
    """Return the heading of a state at the turn of a month, and the day that begins then."""
    if found := _DATED_STATE.fullmatch(spelt(title)):
        with suppress(ValueError, OverflowError):
            on = date(int(found[4]), int(found[3]), int(found[2]))
            on += timedelta(days=on.day != 1)
            if on.day == 1 and (own := undated(f"konecny stav{found[1]}{found[5]}")):
                return own, on
    return None


def _find_marks(header: Header) -> None:
    """A column of bands or of units is known by its cells, whatever its heading."""
    is_measuring = header.kind in ("readings", "history")
    for column in header.having("", "rate", "register") if is_measuring else ():
        cells = [] if column.is_ignored or column.named else header.cells_under(column)
        bands = [cell for cell in cells if meaning("band", cell)]
        # T1 and T2 may be transformers too, so they count only under "Tarifa".
        sure = {meaning("band", its) for its in bands if column.role or folded(its)[0] != "t"}
        has_both = {"vt", "nt"} <= sure and header.kind == "readings"
        is_banded = has_both or {"vt", "nt"} & set(map(folded, bands))
        units = [cell for cell in cells if len(cell) > 1 and unit_named(cell)]
        if is_banded and 2 * len(bands) > len(cells):
            column.heading = Heading(("band",), rank=LOOSE)
        elif not column.role and 2 * len(units) > len(cells):
            column.heading = Heading(("unit",))


def quantity_in_the_title(header: Header) -> tuple[str, ...]:
    """Return what a column holds whose heading is only a month, or nothing if that is in doubt."""
    title = header.title
    said = {heading(re.sub(r"(za )?(rok )?(19|20)\d\d", "", text)).roles for text in title.texts}
    named = {roles for roles in said if len(roles) == 1 and roles[0] in MEASURED}
    is_offtake, is_other = title.mentions("offtake"), title.mentions("not_offtake")
    if title.mentions("states"):
        return () if is_offtake or is_other else ("state_until",)
    if not named and title.mentions("into_the_grid") and not is_offtake:
        return ("kwh_delivered",)
    if len(named) == 1 and not (named == {("kwh",)} and is_other):
        return named.pop()
    if named or is_other:
        return ()
    # "Readings in kWh" may be the states of the dials as well as what was drawn.
    return ("kwh",) if is_offtake else () if title.mentions("readings") else ANY_QUANTITY


def is_vague(header: Header) -> bool:
    """Tell whether it has points and months, but nothing that surely says what was measured."""
    measured = header.having(*MEASURED, "state")
    if header.kind != "readings" or (measured and header.roles & {"quantity", "unit"}):
        return False
    said = quantity_in_the_title(header)
    cells = (cell for row in header.sample[:3] for cell in row if cell)
    is_told = said and (said != ANY_QUANTITY or header.title.units or any(map(unit_shown, cells)))
    are_bare = all(c.heading.roles == ANY_QUANTITY and not c.units for c in measured)
    return not measured or (are_bare and not is_told)


def is_of_another_medium(header: Header) -> bool:
    has_units = "unit" in header.roles or any(c.units or c.noted for c in header.having(*UNIT_OF))
    return header.kind == "readings" and not has_units and header.title.is_of_another_medium
