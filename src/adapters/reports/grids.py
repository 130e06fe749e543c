"""Results as rows and columns, for a terminal, a CSV file, a workbook or a page."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple, Self

from ...application.queries.options import Option
from ...domain.documents import Correction, CorrectionLine, Line, Refusal, Statement, is_vat
from ...domain.values.calendar import DAY, SLOVAKIA, Month
from ...domain.values.phrases import Phrase, citation, localise, word
from ...domain.values.precision import PRICE_PLACES, brief, brief_factor
from ...domain.values.quantities import cents, exact, rounded, shown
from ...locales import Language
from ...projections.corrections.amounts_due import YearResult
from ...projections.corrections.movements import Movement
from ...projections.standing import PointState
from ...projections.views import LogEntry, Period


class Word(NamedTuple):
    """A code that programs read as it is, and people in their language."""

    code: str
    group: str = "value"

    def text(self, lang: Language) -> str:
        return word(f"{self.group}.{self.code}", lang) or self.code


class Figure(Decimal):
    """A number that goes whole into CSV and workbooks, and that people read as `short`."""

    short: Decimal

    def __new__(cls, value: Decimal, short: Decimal) -> Self:
        figure = super().__new__(cls, value)
        figure.short = short
        return figure


class ColumnLabel(str):
    """A column's code, for one whose label is made from data."""

    label: str

    def __new__(cls, code: str, label: str) -> Self:
        heading = super().__new__(cls, code)
        heading.label = label
        return heading


class Grid(NamedTuple):
    title: str
    columns: Sequence[str]
    rows: list[tuple[Any, ...]]
    heading: Sequence[object] = ()
    """The lines that stand above it in a workbook."""

    def without(self, *names: str) -> Grid:
        """Return the grid without these columns, and without any that is empty throughout."""
        kept = [
            n
            for n, name in enumerate(self.columns)
            if name not in names and any(row[n] not in (None, "") for row in self.rows)
        ]
        rows = [tuple(row[n] for n in kept) for row in self.rows]
        return self._replace(columns=[self.columns[n] for n in kept], rows=rows)

    def is_numeric(self, column: int) -> bool:
        return any(isinstance(row[column], Decimal | int) for row in self.rows[:200])


def label(key: str, lang: Language) -> str:
    return key.label if isinstance(key, ColumnLabel) else Word(key, "label").text(lang)


def text(cell: object, lang: Language) -> str:
    """Return a cell as people read it."""
    if isinstance(cell, Phrase | Word):
        return cell.text(lang)
    if isinstance(cell, list):
        return " ".join(text(part, lang) for part in cell)
    if isinstance(cell, datetime):
        local = cell.astimezone(SLOVAKIA)
        return f"{text(local.date(), lang)} {local:%H:%M}"
    if isinstance(cell, Decimal):
        cell = cell.short if isinstance(cell, Figure) else cell
        written = f"{cell:,f}" if lang == "sk" else f"{cell:f}"
        return (
            written.replace(",", "\N{NO-BREAK SPACE}").replace(".", ",")
            if lang == "sk"
            else written
        )
    if isinstance(cell, date | Month):
        return localise(str(cell), lang)
    return "" if cell is None else str(cell)


@exact
def capacity(value: Decimal | None) -> Figure | None:
    """Return the cell of an RK or an MRK. Tables for programs have it to four decimals."""
    return None if value is None else Figure(shown(rounded(value, 4)), brief(value))


def price(line: Line) -> Figure:
    return Figure(line.price, brief(line.price, PRICE_PLACES))


def quantity(line: Line) -> Figure:
    times, of = line.share or (1, 1)
    each = price(line).short

    def gives_the_amount(short: Decimal) -> bool:
        return cents(short * each * times / of) == line.amount

    return Figure(line.quantity, brief_factor(line.quantity, gives_the_amount))


def name_of(line: Line | CorrectionLine) -> Word | str | None:
    """Return a line's name. An agreed charge's is the user's own text."""
    return line.name and (line.name if line.kind == "agreed-charge" else Word(line.name))


def item(line: Line | CorrectionLine, lang: Language) -> str:
    """Return what people call a line. VAT is kept as a levy, but nobody calls it one."""
    kind, name = Word(line.kind, "kind").text(lang), text(name_of(line), lang)
    if is_vat(line):
        return name
    return f"{kind} ({name})" if name else kind


def of_records(title: str, columns: str, records: Iterable[object], **cells: Any) -> Grid:
    """Each column is a record's attribute of that name, unless `cells` has a function for it."""
    names = columns.split()
    rows = [
        tuple(cells[name](record) if name in cells else getattr(record, name) for name in names)
        for record in records
    ]
    return Grid(title, names, rows)


def status(statement: Statement) -> Word:
    return Word("issued" if statement.closed else "draft" if statement.complete else "incomplete")


def statements(found: Iterable[Statement]) -> Grid:
    return of_records(
        "statements",
        "number point customer month rate regime billable_rk unit rk_type total status missing",
        found,
        regime=lambda s: Word(s.regime),
        billable_rk=lambda s: capacity(s.billable_rk),
        status=status,
        missing=lambda s: list(s.obstacles) or None,
    )


def lines(found: Iterable[Statement]) -> Grid:
    columns = "number point customer month status kind name quantity unit price share amount clause"
    rows = [
        (
            *(s.number, s.point, s.customer, s.month, status(s), Word(x.kind, "kind")),
            *(name_of(x), quantity(x), Word(x.unit), price(x)),
            *(x.share and f"{x.share[0]} ÷ {x.share[1]}", x.amount, citation(x.rulebook, x.clause)),
        )
        for s in found
        for x in s.lines
    ]
    return Grid("lines", columns.split(), rows)


def corrections(found: Iterable[Correction]) -> Grid:
    return of_records(
        "corrections",
        "number point customer reason issued_on due corrects total",
        found,
        reason=lambda c: Word(c.reason),
        issued_on=lambda c: c.issued,
        corrects=lambda c: ", ".join(f"#{number}" for number in c.corrects),
    )


def correction_lines(found: Iterable[Correction]) -> Grid:
    columns = "number point customer month kind name tested_year now_due issued_before amount"
    columns += (
        " was_billed becomes vat_percent"  # last, since programs may read the others by their place
    )
    rows = [
        (
            *(c.number, c.point, c.customer, x.month, Word(x.kind, "kind")),
            *(name_of(x), x.tested_year, x.due, x.issued, x.amount),
            *(x.billed, x.becomes, x.vat_percent),
        )
        for c in found
        for x in c.lines
    ]
    return Grid("correction_lines", columns.split(), rows)


def differences(correction: Correction) -> Grid:
    """Show people what each month was billed, what that becomes, and the difference."""
    rows = [
        (
            x.month,
            Word(x.kind, "kind"),
            name_of(x),
            x.tested_year,
            x.vat_percent,
            x.billed,
            x.becomes,
            x.amount,
        )
        for x in correction.lines
    ]
    columns = "month kind name tested_year vat_percent was_billed becomes difference"
    return Grid("correction_lines", columns.split(), rows)


def amounts(billed: Sequence[Statement], corrected: Sequence[Correction]) -> Grid:
    """Return every line of both kinds of document, in one table whose amounts add up."""
    own = lines(billed)
    rows = own.rows + [
        (
            *(c.number, c.point, c.customer, x.month, Word(c.reason), Word(x.kind, "kind")),
            *(name_of(x), None, None, None, None, x.amount, None),
        )
        for c in corrected
        for x in c.lines
    ]
    return own._replace(rows=rows)


def refusals(found: Iterable[Refusal]) -> Grid:
    return of_records(
        "refusals",
        "line point command received effective code message clause earliest",
        found,
        message=lambda r: [breach.why for breach in (r, *r.also)],
        clause=lambda r: citation(r.rulebook, r.clause),
    )


def year_tests(found: Iterable[YearResult]) -> Grid:
    return of_records(
        "year_tests",
        "point year test status difference message",
        found,
        test=lambda r: Word(r.test),
        status=lambda r: Word({True: "passed", False: "failed", None: "blocked"}[r.passed]),
        message=lambda r: [p for p in (*r.why, *r.missing[:3]) if not p.key.startswith("reading.")],
    )


def points(found: Iterable[PointState]) -> Grid:
    return of_records(
        "found_points",
        "point voltage metering customer supplier mrk rk unit rk_type term_ends regime rate",
        found,
        mrk=lambda p: capacity(p.mrk),
        rk=lambda p: capacity(p.rk),
        regime=lambda p: p.customer and Word(p.regime),
    )


def timeline(found: Iterable[Period]) -> Grid:
    return of_records(
        "timeline",
        "start until customer supplier mrk rk unit rk_type regime rate rulebook",
        found,
        until=lambda p: p.end and p.end - DAY,
        mrk=lambda p: capacity(p.mrk),
        rk=lambda p: capacity(p.rk),
        regime=lambda p: p.customer and Word(p.regime),
    )


def history(found: Iterable[LogEntry]) -> Grid:
    return of_records(
        "history",
        "position received what id status by recorded",
        found,
        what=lambda e: [e.summary, f"({e.note})"] if e.note else e.summary,
        status=lambda e: None if e.status == "stands" else Word(e.status),
    )


def options(found: Iterable[Option]) -> Grid:
    return of_records(
        "options",
        "what earliest ask_by obstacle clause",
        found,
        obstacle=lambda o: o.obstacle and o.obstacle.why,
        clause=lambda o: o.obstacle and citation(o.obstacle.rulebook, o.obstacle.clause),
    )


def movements(found: Iterable[Movement]) -> Grid:
    return of_records(
        "movements",
        "point customer month kind name tested_year before after events",
        found,
        kind=lambda moved: Word(moved.kind, "kind"),
        events=lambda moved: ", ".join(f"#{position}" for position in moved.events),
    )
