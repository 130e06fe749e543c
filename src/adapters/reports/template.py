"""The workbook that a clerk fills in: a sheet for each kind of list, a history, and help."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from textwrap import wrap
from typing import Any

from ...application.queries.reading_sheet import ReadingSheet
from ...domain.commands import Command
from ...domain.errors import InputError
from ...domain.register import COMMANDS
from ...domain.values.calendar import Month
from ...domain.values.phrases import localise, word
from ...locales import Language, tell
from ...projections.agenda.reading_sheet import ReadingDue
from ..imports import names
from ..imports.fields import Field, fields_of
from ..imports.lists.kinds import fields_in
from ..tables.problems import column_letter
from ..tables.vocabulary import VOCABULARY
from .spreadsheets import MOST_ROWS, new_workbook

POINTS = (
    *("point", "effective", "voltage", "metering", "read_every", "mrk_kw", "breaker"),
    *("customer", "supplier", "rate", "rk_kw", "rk_a", "rk_type", "payer", "note"),
)
THE_ROUND = {
    **{"point": 16, "customer": 26, "meter": 13, "month": 9, "from": 11.5, "until": 11.5},
    **{"state_from": 11, "state_until": 13, "state_from_nt": 11, "state_until_nt": 13, "note": 12},
}
"""The columns of readings that are printed, with widths that fill a page of A4."""
READINGS = (*THE_ROUND, "multiplier", "digits", "kwh", "kwh_nt", "max_kw", "estimated")
_WRITTEN_IN = ("state_until", "state_until_nt")
_WIDE = ("point", "command", "customer", "name", "street", "iban", "email")
_A4 = 9  # as Excel numbers the sizes of paper
_HANDWRITING = 27  # a row's height, in points
_PROSE = 64  # the characters on a line of help
_FIRST_LIST = 10  # the column of the help sheet from which the drop-downs' values are hidden
_SHAPES: dict[object, str] = {date: "d. m. yyyy", Decimal: "General", int: "General"}


def template(
    lang: Language,
    rulebooks: list[str],
    rates: list[str],
    sheet: ReadingSheet,
    tenants: Mapping[str, str | None],
) -> bytes:
    """`tenants` has each registered party's name. If readings are due, their sheet is first."""
    if len(sheet.due) > MOST_ROWS:
        raise InputError(tell("sheet.too-long", count=len(sheet.due)))
    columns = {
        "points": POINTS,
        "parties": _own_fields("parties", but="clear"),
        "charges": _own_fields("charges", but="customer"),
        "readings": READINGS,
        "history": tuple(dict.fromkeys([*names.columns(), *fields_in("history")])),
    }
    out = io.BytesIO()
    with new_workbook(out) as book:
        sheets = _Sheets(
            book, lang, sorted(columns, key=lambda name: not (sheet.due and name == "readings"))
        )
        sheets.offer({"rulebook": rulebooks, "rate": rates})
        for name, its in columns.items():
            sheets.head(name, its)
        month = localise(sheet.month, lang) if sheet.due else ""
        sheets.prepare_the_round([_cells(due, tenants, lang) for due in sheet.due], month)
        sheets.explain(columns)
    return out.getvalue()


def _own_fields(kind: str, *, but: str) -> list[str]:
    return [
        name
        for name in fields_in(kind)
        if name == "note" or name not in (*Command.model_fields, but)
    ]


def _cells(due: ReadingDue, tenants: Mapping[str, str | None], lang: Language) -> dict[str, object]:
    month = Month.of(due.last)
    period: dict[str, object] = {"from": due.first, "until": due.last}
    if (due.first, due.last) == (month.start, month.last_day):
        period = {"month": localise(month, lang)}
    return due._asdict() | period | {"customer": tenants.get(due.customer or "") or due.customer}


class _Sheets:
    def __init__(self, book: Any, lang: Language, order: Sequence[str]) -> None:
        self._book, self._lang = book, lang
        self._sheets = {name: book.add_worksheet(self._word(name)) for name in (*order, "help")}
        self._heading = book.add_format(
            {
                "bold": True,
                "border": 1,
                "bg_color": "#E7ECF2",
                "text_wrap": True,
                "valign": "vcenter",
                "num_format": "@",
            }
        )
        self._all = [field for model in COMMANDS.values() for field in fields_of(model).values()]
        self._types = {field.name: field.type for field in reversed(self._all)}
        self._lists: dict[str, dict[str, object]] = {}

    def _word(self, key: str) -> str:
        return word(f"template.{key}", self._lang) or key

    def _named(self, name: str, slovak: Mapping[str, str]) -> str:
        return slovak.get(name, name).split(",")[0] if self._lang == "sk" else name

    def _shape(self, name: str, **more: object) -> Any:
        """A column of text keeps Excel from turning 0012 into 12, or 5-9 into a date."""
        return self._book.add_format({"num_format": _SHAPES.get(self._types[name], "@"), **more})

    def _choices(self, field: Field) -> list[str]:
        if field.type is bool:
            return [self._word("yes"), self._word("no")]
        slovak = names.commands() if field.name == "command" else VOCABULARY["choices"]["any"]
        return [self._named(str(choice), slovak) for choice in field.choices]

    def offer(self, suggested: Mapping[str, list[str]]) -> None:
        """Make each drop-down. A `suggested` one also takes values that it does not list."""
        choices = {name: dict.fromkeys(values) for name, values in suggested.items()}
        for field in self._all:
            if values := self._choices(field):
                choices.setdefault(field.name, {}).update(dict.fromkeys(values))
        guide = self._sheets["help"]
        for column, (name, listed) in enumerate(choices.items(), _FIRST_LIST):
            guide.write_column(1, column, list(listed))
            guide.set_column(column, column, None, None, {"hidden": True})
            letter = column_letter(column)
            source = f"={guide.name}!${letter}$2:${letter}${len(listed) + 1}"
            strict = name not in suggested
            self._lists[name] = {"validate": "list", "source": source, "show_error": strict}

    def head(self, which: str, columns: Sequence[str]) -> None:
        sheet, widths = self._sheets[which], THE_ROUND if which == "readings" else {}
        for column, name in enumerate(columns):
            title = self._named(name, names.columns())
            width = 22 if name in _WIDE else max(*(len(part) + 3 for part in title.split()), 12)
            sheet.set_column(column, column, widths.get(name, width), self._shape(name))
            sheet.write_string(0, column, title, self._heading)
            if name in self._lists:
                sheet.data_validation(1, column, 100_000, column, self._lists[name])
        sheet.set_row(0, 32)
        sheet.freeze_panes(1, 1)
        self._fit_to_a4(sheet)

    def _fit_to_a4(self, sheet: Any) -> None:
        sheet.set_paper(_A4)
        sheet.set_landscape()
        sheet.set_margins(0.4, 0.4, 0.7, 0.6)
        sheet.fit_to_pages(1, 0)

    def prepare_the_round(self, rows: Sequence[Mapping[str, object]], month: str) -> None:
        """Fill in the readings, with ruled boxes to write the states in, and set up the page."""
        sheet = self._sheets["readings"]
        ruled = {"border": 1, "valign": "vcenter", "shrink": True}
        shapes = {
            name: self._shape(name, **ruled if name in THE_ROUND else {}) for name in READINGS
        }
        shapes |= {name: self._shape(name, **ruled, bg_color="#FFFBE6") for name in _WRITTEN_IN}
        for row, cells in enumerate(rows, 1):
            sheet.set_row(row, _HANDWRITING)
            for column, name in enumerate(READINGS):
                cell = cells.get(name)
                write = sheet.write_string if isinstance(cell, str) else sheet.write
                write(row, column, cell, shapes[name])
        if rows:
            sheet.print_area(0, 0, len(rows), len(THE_ROUND) - 1)
        sheet.repeat_rows(0)
        sheet.set_header(f"&L&B{self._word('readings')} {month}&R&P / &N")
        sheet.set_footer(f"&L{self._word('read-by')}")

    def explain(self, lists: Iterable[str]) -> None:
        guide = self._sheets["help"]
        wrapped = self._book.add_format({"text_wrap": True, "valign": "top"})
        guide.set_column(0, 0, 30, wrapped)
        guide.set_column(1, 2, _PROSE + 10, wrapped)
        about = [[self._word(name), self._word(f"about-{name}")] for name in lists]
        for row, cells in enumerate(about):
            self._write_prose(row, cells)
        top = len(about) + 1
        guide.write_row(top, 0, map(self._word, ("to-enter", "needs", "may-have")), self._heading)
        for row, (command, model) in enumerate(COMMANDS.items(), top + 1):
            own = [f for f in fields_of(model).values() if f.name not in Command.model_fields]
            listed = (
                ", ".join(self._named(f.name, names.columns()) for f in own if f.required == needed)
                for needed in (True, False)
            )
            self._write_prose(row, [self._named(command, names.commands()), *listed])
        self._fit_to_a4(guide)

    def _write_prose(self, row: int, cells: list[str]) -> None:
        """Not every spreadsheet makes a row as high as its wrapped text."""
        lines = max(len(wrap(cell, _PROSE)) for cell in cells)
        self._sheets["help"].set_row(row, 15 * lines + 3)
        self._sheets["help"].write_row(row, 0, cells)
