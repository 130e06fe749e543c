"""Which columns of a list are read, and as what, once its kind is known."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from ....domain.commands import PointCommand
from ....domain.register import COMMANDS
from ....locales import tell
from ...tables.header import Column, Header
from ...tables.headings import LOOSE
from ...tables.problems import Problems, printable, quoted
from ...tables.table import Fault
from ...tables.units import UNIT_OF, unit_named
from ...tables.vocabulary import mentions
from ..fields import fields_of
from ..names import choice_named, title_of
from .headings import ANY_QUANTITY, MEASURED, SUMMED
from .kinds import fields_in, is_a_book, is_of_another_medium, is_vague, quantity_in_the_title

HELPERS = ("unit", "band", "quantity", "kwh_total", "sum", "kind_of_reading", "year")
"""Roles that are no fields of a reading, but say how to read the others."""
OF_THE_CONTRACT = ("customer", "rate", "rk_kw", "rk_a", "rk_type", "mrk_kw", "breaker")
"""Beside a reading or a charge these change nothing, so they have to be what stands."""
FROM_THE_TITLE = ("point", "month", "year", "meter", "multiplier", "digits")
_OF_A_BOOK = {"state": "state_until", "state_nt": "state_until_nt"}
_MAY_REPEAT = ("", "unit", "note", "effective")  # each row checks that its days agree
_NO_FACTS = ("month", "year", "from", "until", "by", "note", "operator", "id")


@cache
def clerks_own() -> set[str]:
    """Return the fields that a clerk may keep as columns of its own, such as an address."""
    models = (model for name, model in COMMANDS.items() if name != "agree-charge")
    at_points = (model for model in models if issubclass(model, PointCommand))
    return set(fields_in("history")).difference(*map(fields_of, at_points))


def settle_columns(header: Header, problems: Problems) -> None:
    kind, fields = header.kind, list(fields_in(header.kind))
    _read_by_kind(header)
    others = list(OF_THE_CONTRACT if kind in ("readings", "charges") else ("unit",))
    if kind in ("readings", "history"):
        header.summed, fields = SUMMED, [*fields, *HELPERS]
        _settle_quantities(header, problems)
    if kind == "readings" and is_a_book(header):
        fields, others = [*fields, "read_on"], [*others, *_OF_A_BOOK]
    header.settle(kind, list(dict.fromkeys(fields)), others)
    _refuse_twins(header, problems)
    _refuse_units_above(header, problems)
    _refuse_what_the_title_gives(header, problems)


def _read_by_kind(header: Header) -> None:
    """The same heading may mean another thing in another kind of list."""
    is_book, roles = header.kind == "readings" and is_a_book(header), header.roles
    has_its_days = "from" in roles or header.of_months
    for column in header.columns:
        role, cells = column.role, header.cells_under(column)
        if role == "from" and header.kind in ("points", "charges") and "effective" not in roles:
            column.read_as("effective")
        elif is_book and role in _OF_A_BOOK:
            column.read_as(_OF_A_BOOK[role])
        elif role == "month" and column.heading.rank >= LOOSE and has_its_days:
            column.leave_unread()
        elif role == "payer" and cells and not any(choice_named(role, cell) for cell in cells):
            column.leave_unread()  # it holds the payers' names


def _settle_quantities(header: Header, problems: Problems) -> None:
    has_periods = header.roles & {"month", "from"}
    by_month = header.kind == "readings" and header.of_months and not has_periods
    high = {column.heading.period for column in header.having("kwh") if column.heading.band}
    for column in header.columns:
        own = column.heading
        is_energy = all(unit.measures == "Wh" for unit in own.units)
        is_beside_a_band = not own.band and own.period in high
        if own.month and not by_month:
            column.leave_unread()
        elif by_month and not own.month and own.role in ("kwh", "kwh_nt"):
            column.read_as("kwh_total")
        elif own.role == "kwh" and is_beside_a_band and is_energy and not column.named:
            column.read_as("kwh_total")  # "Spotreba" beside "VT"
        elif own.roles == ANY_QUANTITY and "quantity" not in header.roles:
            _narrow(header, column, problems)
    for column in of_another_year(header):
        _refuse(header, column, tell("column-of-which-year"), problems)


def of_another_year(header: Header) -> Iterator[Column]:
    """Yield each column at which months that name no year run into the next one."""
    yearless = [(c.heading.month or 0, c) for c in header.of_months if not c.heading.year]
    for (before, _), (month, column) in pairwise(yearless):
        # January to December may run twice, once for each band.
        if before - month > 5 and yearless[0][0] != min(number for number, _ in yearless):
            yield column


def _narrow(header: Header, column: Column, problems: Problems) -> None:
    """A heading that is only a month, a unit or "Hodnota" takes its meaning from elsewhere."""
    said, units = quantity_in_the_title(header), column.units
    fits = [role for role in ANY_QUANTITY if units and UNIT_OF[role].measures == units[0].measures]
    others = [each for each in header.having(*MEASURED) if each is not column]
    has_row_units = "unit" in header.roles and said == ("kwh",)
    has_energy = any(each.role in ("kwh", "state_until") for each in others)
    if column.heading.month and fits in ([], ["kwh"]) and not has_row_units:
        # A state on the first of a month ends the month before.
        is_a_day = said == ("state_until",) and re.search(r"\d+\D+\d+\D+\d+", column.title)
        if not said or is_a_day or is_vague(header):
            _refuse(header, column, tell("column-of-what"), problems)
        else:
            column.read_as(*said)
    elif fits == ["kwh"] and len(said) == 1 and said != ("kwh",) and not others:
        _refuse(header, column, tell("column-stands-for-another"), problems)
    elif fits:
        column.read_as(*fits)
    elif not column.heading.month and (header.kind == "history" or has_energy):
        column.leave_unread()


def _refuse(header: Header, column: Column, cause: str, problems: Problems) -> None:
    problems.add(header.place(index=column.index), cause)
    column.leave_unread()
    column.is_ignored = header.has_refused = True


def _refuse_twins(header: Header, problems: Problems) -> None:
    seen = set()
    for column in header.columns:
        own, role = column.heading, column.role
        key = own.roles, own.period, own.band if role == "kwh_total" else ""
        is_of_rk = role in ("rk_kw", "rk_a") and header.kind != "readings"
        if isinstance(column.title, Fault):
            _refuse(header, column, tell("cell-error", text=column.title[:30]), problems)
        elif key in seen and header.kind == "history" and role in clerks_own():
            column.leave_unread()
        elif key in seen and role not in _MAY_REPEAT:
            _refuse(header, column, tell("column-twice", name=title_of(role)), problems)
        elif is_of_rk and _names_a_type_of_rk(header, column.title):
            _refuse(header, column, tell("column-type-of-rk"), problems)
        seen.add(key)


def _refuse_units_above(header: Header, problems: Problems) -> None:
    """Such a unit may be the title's, for all columns, or only that of the column under it."""
    row, cells = header.rows[0]
    for column, cell in zip(header.columns, cells if row < header.row else (), strict=False):
        if column.role and column.title != cell and (unit := unit_named(cell)) and unit.power:
            _refuse(header, column, tell("unit-above", unit=unit.symbol), problems)


def _names_a_type_of_rk(header: Header, text: str) -> bool:
    return mentions("typed_rk", text) and "rk_type" not in header.roles


def _refuse_what_the_title_gives(header: Header, problems: Problems) -> None:
    """A field in the title was meant for every row, unless it is of a letterhead."""
    title, is_readings = header.title, header.kind == "readings"
    unread = set(fields_in(header.kind)) - header.roles - MEASURED - clerks_own() - set(_NO_FACTS)
    for role, (row, value) in title.labelled.items():
        if role in unread and not (is_readings and role in FROM_THE_TITLE):
            cause = tell("title-gives-a-field", name=title_of(role), text=printable(value[:60]))
            problems.add(header.place(row), cause)
    if is_of_another_medium(header):
        problems.add(header.table.place, tell("title-other-medium"))
    if header.roles & {"rk_kw", "rk_a"} and not is_readings and "rk_type" not in title.labelled:
        for text in (text for text in title.texts if _names_a_type_of_rk(header, text)):
            problems.add(header.table.place, tell("note-type-of-rk", text=quoted(text)))
