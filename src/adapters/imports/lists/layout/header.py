"""Finding the header of a history, or of a list of points, readings or parties."""

import re
from dataclasses import dataclass, field
from datetime import timedelta
from itertools import zip_longest
from typing import Literal

from ....tables.cells import Number
from ....tables.rows import Table
from ....tables.units import UNIT_OF, spelt, unit_named, unit_shown, without_units
from ....tables.values import ROMAN_MONTHS, day, folded, is_nothing
from ...names import CHOICE_NAMED, OF_INVOICING, STAND_INS, STAND_INS_OF_POINTS
from .headings import (
    ANY_QUANTITY,
    MEASURED,
    OF_A_READING,
    Heading,
    dated_state,
    heading,
    may_bear_on_an_amount,
)
from .title import Title

Kind = Literal["history", "points", "readings", "parties"]
Row = tuple[int, list[str]]
_PERIOD = ("from", "until", "month")
_A_START = re.compile(
    r"(datum )?(zaciat(ok|ku) (zmluvy|odberu))|(platnost |ucinnost )?zmluv[ay] od"
)
_TIME_OF_DAY = re.compile(r"(?<![\d:+])(?!0?0:00|23:59|24:00)\d\d?:\d\d")
_STAMP = re.compile(
    r"\d{5}[.,]\d*[1-9]\d*|\d{12}[A-Z]*"
)  # as Excel counts it, or as OKTE writes it
_OF_A_METER_FILE = re.compile(
    r"(datum( a cas)?|date|den|day|cas|time|timestamp|datetime|perioda|interval|casova znacka"
    r"|zaciatok|koniec|start|end)( (od|do|merania|intervalu|start|end))?"
)


@dataclass
class Column:
    index: int
    title: str
    heading: Heading
    noted: list[str] = field(default_factory=list)
    """What the rows of units say under its heading."""

    @property
    def name(self) -> str:
        return self.heading.name


@dataclass
class Header:
    kind: Kind
    row: int
    rows: list[Row]
    """All that it takes up."""
    columns: list[Column]
    title: Title
    sample: list[list[str]]
    """The first rows below it."""

    @property
    def last_row(self) -> int:
        return self.rows[-1][0]

    @property
    def is_of_another_medium(self) -> bool:
        stated = any(c.heading.units or c.noted or c.name == "unit" for c in self.columns)
        return self.kind == "readings" and not stated and self.title.is_of_another_medium

    @property
    def is_vague(self) -> bool:
        """It has points and months, but no heading or title that surely says what was measured."""
        if self.kind == "readings" and not any(c.name in MEASURED for c in self.columns):
            return True
        if self.kind != "readings" or any(c.name in ("quantity", "unit") for c in self.columns):
            return False
        said = self.title.quantity
        cells = (cell for row in self.sample[:3] for cell in row if cell)
        told = said and (said != ANY_QUANTITY or self.title.units or any(map(unit_shown, cells)))
        measured = (c for c in self.columns if c.name in MEASURED)
        return not told and all(
            c.heading.fields == ANY_QUANTITY and not c.heading.units and not c.noted
            for c in measured
        )


def header_of(table: Table) -> Header | None:
    """None for any other table, such as one of quarter-hours."""
    top = table.top()
    for at, (_, cells) in enumerate(top):
        if not any(heading(cell).fields for cell in cells if not isinstance(cell, Number)):
            continue
        for end in (at + 1, at) if _continues(top, at) else (at,):
            if header := _ending_at(table, top, end):
                return header
    return None


def _continues(top: list[Row], at: int) -> bool:
    """Whether the next row holds headings too, such as "VT" and "NT" under "Spotreba"."""
    if at + 1 == len(top) or top[at + 1][0] != top[at][0] + 1:
        return False
    pairs = list(zip_longest(top[at][1], top[at + 1][1], fillvalue=""))
    if any(lower and heading(upper).name in ("point", "command") for upper, lower in pairs):
        return False
    named = [heading(lower).fields for _, lower in pairs if lower and not unit_named(lower)]
    return 2 * sum(map(bool, named)) > len(named)


def _ending_at(table: Table, top: list[Row], at: int) -> Header | None:
    row, cells = top[at]
    upper = top[at - 1][1] if at and top[at - 1][0] == row - 1 else []
    titles, unused = _joined(upper, cells)
    columns = [Column(n, title, heading(title)) for n, title in enumerate(titles)]
    above = [*top[: at - 1], (row - 1, unused)] if upper else top[:at]
    title = Title([(n, [cell for cell in each if cell]) for n, each in above], table.sheet)
    rows, below = top[at - (upper != unused) : at + 1], top[at + 1 :]
    while below and _holds_units(below[0][1], columns):
        rows.append(below.pop(0))
        for column, cell in zip(columns, rows[-1][1], strict=False):
            column.noted += [cell] if cell else []
    sample = [cells for _, cells in below]
    _number_the_months(columns)
    _leave_out_quarters(columns, title)
    _let_stand_in(columns, title)
    _date_the_states(columns, title, row)
    kind = _kind(columns, title, sample)
    _leave_out_the_clerks_own(columns, kind, sample)
    return Header(kind, row, rows, columns, title, sample) if kind else None


def _joined(upper: list[str], lower: list[str]) -> tuple[list[str], list[str]]:
    """The headings that two rows make together, and what is left of the upper row."""
    has_period = any(heading(cell).name in ("month", "from") for cell in (*lower, *upper[1:]))
    is_header = any(heading(cell).name in ("point", "command") for cell in upper)
    titles, unused, spanning = [], list(upper), ""
    if (
        len(filled := list(filter(None, upper))) == 2
        and filled[0].endswith(":")
        and heading(filled[0]).name == "month"
    ):
        return lower, unused  # "Obdobie:" and its month are the title's
    for index, (above, own) in enumerate(zip_longest(upper, lower, fillvalue="")):
        group = above or (spanning if own else "")  # a merged cell has its text only at its left
        both = f"{group} {own}".strip()
        if above and not own:
            joins = is_header
        else:
            joins = bool(group) and _belong_together(group, own, has_period, spans=not above)
        titles.append(both if joins else own)
        if above:
            spanning = above if joins and own else ""
            unused[index] = "" if joins else above
    return titles, unused


def _belong_together(group: str, own: str, has_period: bool, *, spans: bool) -> bool:
    alone, both = heading(own), heading(f"{group} {own}")
    if unit_named(group):
        return not spans and alone.name in UNIT_OF
    if both.fields:
        return not (has_period and both.month and not alone.month)
    # "VT" under "Dodávka" is not the high band of what was drawn.
    is_a_part = alone.band or alone.month or alone.fields == ANY_QUANTITY
    return bool(is_a_part and len(own.split()) <= 2 and heading(group).name in OF_A_READING)


def _holds_units(cells: list[str], columns: list[Column]) -> bool:
    for column, cell in zip(columns, cells, strict=False):
        is_label = not folded(cell) or heading(cell).name == "unit" or folded(cell) == "text"
        if column.name in ("point", "command") and not is_label:
            return False
    return any(map(unit_named, cells)) and not any(re.match(r"[-+]?\d", cell) for cell in cells)


def _number_the_months(columns: list[Column]) -> None:
    """Headings from 1 to 12, or from I to XII, are months, where no column has the period."""
    numbered = [column for column in columns if re.fullmatch(r"\d{1,3}\.?", column.title)]
    numbers = [int(column.title.rstrip(".")) for column in numbered]
    if not numbered:
        numbered = [c for c in columns if c.title.rstrip(".") in ROMAN_MONTHS]
        numbers = [ROMAN_MONTHS[column.title.rstrip(".")] for column in numbered]
    if len(numbers) < 2 or numbers != list(range(numbers[0], numbers[0] + len(numbers))):
        return
    if numbers[0] >= 1 and numbers[-1] <= 12 and not any(c.name == "month" for c in columns):
        for column, number in zip(numbered, numbers, strict=True):
            column.heading = Heading(ANY_QUANTITY, month=number)


def _leave_out_quarters(columns: list[Column], title: Title) -> None:
    """Roman numerals that stop at IV may be the quarters of a year."""
    months = [column for column in columns if column.heading.month]
    first_words = {folded(column.title).partition(" ")[0] for column in months}
    quarters = {"i", "ii", "iii", "iv"}
    is_said = re.search(r"stvrtro|kvartal|polrok|quarter", folded(" ".join(title.texts)))
    if first_words == quarters or (is_said and first_words <= quarters):
        for column in months:
            column.heading = Heading()


def _fields_held(column: Column) -> list[str]:
    """A heading such as "kW" holds only the quantity that has its unit."""
    own = column.heading
    if own.fields != ANY_QUANTITY:
        return list(own.fields)
    return [f for f in own.fields if own.units and UNIT_OF[f].measures == own.units[0].measures]


def _let_stand_in(columns: list[Column], title: Title) -> None:
    names = {*title.labelled, *(name for column in columns for name in _fields_held(column))}
    if "command" in names:
        return
    is_of_points = "voltage" in names and names.isdisjoint(("month", *MEASURED))
    unsure = (c for c in reversed(columns) if c.heading.fields in ((), ANY_QUANTITY))
    unknown = {without_units(spelt(column.title[:200]))[0]: column for column in unsure}
    if "from" in names or any(column.heading.month for column in columns):
        names |= {"month"}
    for name, titles in (STAND_INS_OF_POINTS if is_of_points else STAND_INS).items():
        column = next(filter(None, (unknown.get(folded(t)) for t in titles.split(","))), None)
        if column and name not in names:
            column.heading = Heading((name,), column.heading.units)
    for column in columns if is_of_points else ():
        words = folded(column.title)
        if _A_START.fullmatch(words) or (words == "od" and "effective" not in names):
            column.heading = Heading(("effective",))


def _date_the_states(columns: list[Column], title: Title, row: int) -> None:
    """Two headings such as "Stav k 31. 3. 2018" give a reading's states, and its period."""
    dated = [(c, *found) for c in columns if not c.name and (found := dated_state(c.title))]
    days = sorted({day for _, _, day in dated})
    if len(days) != 2 or any(c.name in (*_PERIOD, "command") or c.heading.month for c in columns):
        return
    first, last = days[0], days[1] - timedelta(days=1)
    if title.month and not f"{first:%Y-%m}" <= title.month <= f"{last:%Y-%m}":
        return
    for column, own, on in dated:
        name = "state_from" if on == first else "state_until"
        column.heading = own._replace(fields=(own.name.replace("state_until", name),))
    title.labelled["month"] = row, f"{first} - {last}"


def _kind(columns: list[Column], title: Title, sample: list[list[str]]) -> Kind | None:
    names = {column.name for column in columns if not column.heading.month} - {""}
    if "command" in names and len(names) > 1:
        return "history"
    is_readings = _lists_readings(columns, names, title, sample)
    if {"point", "voltage"} <= names and ("effective" in names or not is_readings):
        return "points"
    if is_readings:
        return "readings"
    return "parties" if "party" in names and names & {"name", "street", "ico"} else None


def _leave_out_the_clerks_own(
    columns: list[Column], kind: Kind | None, sample: list[list[str]]
) -> None:
    """Such as an address in a list of points, or a column "Platiteľ" that holds names."""
    seen = set()
    for column in columns if kind != "parties" else ():
        name, cells = column.name, (row[column.index] for row in sample if column.index < len(row))
        known = [folded(cell) in CHOICE_NAMED for cell in cells if not is_nothing(cell)]
        if (name == "payer" and known and not any(known)) or (
            name in OF_INVOICING and (kind != "history" or name in seen)
        ):
            column.heading = Heading(units=column.heading.units)
        seen.add(name)


def _lists_readings(
    columns: list[Column], names: set[str], title: Title, sample: list[list[str]]
) -> bool:
    """A meter file may have the same headings, but its rows are times of a day."""
    by_month = any(column.heading.month for column in columns)
    unknown = (column.title for column in columns if column.title and not column.name)
    may_be = {"point", "month"} <= names and any(map(may_bear_on_an_amount, unknown))
    if not (by_month or names & MEASURED or may_be) or not (
        "point" in names or "point" in title.labelled
    ):
        return False
    if _spans_days(columns, sample):
        return True
    timed = [c for c in columns if _OF_A_METER_FILE.fullmatch(folded(c.title))]
    of_times = [c.index for c in (*timed, *(c for c in columns if c.name in _PERIOD))]
    if any(_TIME_OF_DAY.search(row[n]) for row in sample for n in of_times if n < len(row)):
        return {"point", "month"} <= names and not _has_quarters(sample, of_times)
    if "month" in names:
        return True
    if any(_STAMP.fullmatch(row[n]) for row in sample for n in of_times if n < len(row)):
        return False
    if any(_has_quarters(sample, [c.index], least=4) for c in columns if not c.name):
        return False
    if {"from", "until"} <= names:
        return True
    return (
        not timed
        and "point" in names
        and bool(
            by_month or title.month or "month" in title.labelled or title.contradicts_its_sheet
        )
    )


def _spans_days(columns: list[Column], sample: list[list[str]]) -> bool:
    """Tell whether the first row's period lasts for days, even if its ends are given as times."""
    ends = {column.name: column.index for column in columns if column.name in _PERIOD}
    try:
        return (day(sample[0][ends["until"]]) - day(sample[0][ends["from"]])).days > 1
    except (LookupError, ValueError):
        return False


def _has_quarters(sample: list[list[str]], columns: list[int], least: int = 2) -> bool:
    times = {
        time
        for row in sample
        for n in columns
        if n < len(row)
        for time in _TIME_OF_DAY.findall(row[n])
    }
    return len(times) >= least and all(time[-2:] in ("00", "15", "30", "45") for time in times)
