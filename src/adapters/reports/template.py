"""A workbook to fill in: a history, lists of points, readings and parties, and a sheet of help."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from ...domain.errors import InputError
from ...domain.register import COMMANDS
from ...domain.values.calendar import Month
from ...domain.values.phrases import word
from ...locales import Language, tell
from ...projections.agenda.reading_sheet import ReadingDue
from ..imports import names
from ..imports.fields import Field, fields_of
from ..tables.problems import column_letter
from .spreadsheets import MOST_ROWS, new_workbook

POINTS = (
    *("point", "effective", "voltage", "metering", "read_every", "mrk_kw", "breaker"),
    *("customer", "supplier", "rate", "rk_kw", "rk_a", "rk_type", "payer", "note"),
)
READINGS = (
    *("point", "month", "from", "until", "meter", "state_from", "state_until"),
    *("state_from_nt", "state_until_nt", "multiplier", "digits"),
    *("kwh", "kwh_nt", "max_kw", "estimated", "note"),
)
PARTIES = (
    *("party", "name", "street", "city", "postcode", "ico", "dic", "vat_id"),
    *("email", "due_days", "iban", "register", "footer"),
)
_FIRST_LIST = 10  # the column of the help sheet from which the drop-downs' values are hidden
_SHAPES: dict[object, str] = {date: "d. m. yyyy", Decimal: "General", int: "General"}


def template(
    lang: Language, rulebooks: list[str], rates: list[str], due: Sequence[ReadingDue] | None = None
) -> bytes:
    """With readings that are `due`, their sheet is filled in and comes first."""
    if due and len(due) > MOST_ROWS:
        raise InputError(tell("sheet.too-long", count=len(due)))
    out = io.BytesIO()
    with new_workbook(out) as book:
        order = ("history", "points", "readings")
        sheets = _Sheets(book, lang, (*(order if due is None else order[::-1]), "parties"))
        sheets.offer({"rulebook": rulebooks, "rate": rates})
        sheets.write("history", tuple(names.columns()))
        sheets.write("points", POINTS)
        sheets.write("readings", READINGS, map(_cells, due or ()))
        sheets.write("parties", PARTIES)
        sheets.explain()
    return out.getvalue()


def _cells(due: ReadingDue) -> dict[str, object]:
    month = Month.of(due.last)
    period: dict[str, object] = {"from": due.first, "until": due.last}
    if due.first == month.start:
        period = {"month": str(month)}
    return due._asdict() | period


class _Sheets:
    def __init__(self, book: Any, lang: Language, order: Sequence[str]) -> None:
        self._book, self._lang = book, lang
        self._sheets = {name: book.add_worksheet(self._word(name)) for name in (*order, "help")}
        self._bold = book.add_format({"bold": True, "bottom": 1, "num_format": "@"})
        self._all = [field for model in COMMANDS.values() for field in fields_of(model).values()]
        self._lists: dict[str, dict[str, object]] = {}

    def _word(self, key: str) -> str:
        return word(f"template.{key}", self._lang) or key

    def _named(self, name: str, slovak: Mapping[str, str]) -> str:
        return slovak.get(name, name).split(",")[0] if self._lang == "sk" else name

    def _choices(self, field: Field) -> list[str]:
        if field.type is bool:
            return [self._word("yes"), self._word("no")]
        slovak = names.commands() if field.name == "command" else names.CHOICES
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

    def write(
        self, which: str, columns: Sequence[str], rows: Iterable[Mapping[str, object]] = ()
    ) -> None:
        sheet, types = self._sheets[which], {f.name: f.type for f in reversed(self._all)}
        # Text columns keep Excel from turning 0012 into 12, or 5-9 into a date.
        shapes = [
            self._book.add_format({"num_format": _SHAPES.get(types[n], "@")}) for n in columns
        ]
        for column, name in enumerate(columns):
            title = self._named(name, names.columns())
            least = 20 if name in ("point", "command", "customer", "name", "street", "iban") else 12
            sheet.set_column(column, column, max(len(title) + 3, least), shapes[column])
            sheet.write_string(0, column, title, self._bold)
            if name in self._lists:
                sheet.data_validation(1, column, 100_000, column, self._lists[name])
        for row, cells in enumerate(rows, 1):
            for column, name in enumerate(columns):
                if (cell := cells.get(name)) is not None:
                    write = sheet.write_string if isinstance(cell, str) else sheet.write
                    write(row, column, cell, shapes[column])
        sheet.freeze_panes(1, 1)

    def explain(self) -> None:
        guide = self._sheets["help"]
        wrapped = self._book.add_format({"text_wrap": True, "valign": "top"})
        guide.set_column(0, 0, 30, wrapped)
        guide.set_column(1, 2, 70, wrapped)
        about = ("points", "readings", "parties", "history")
        for row, name in enumerate(about):
            guide.write_row(row, 0, [self._word(name), self._word(f"about-{name}")])
        top = len(about) + 1
        guide.write_row(top, 0, map(self._word, ("to-enter", "needs", "may-have")), self._bold)
        for row, (command, model) in enumerate(COMMANDS.items(), top + 1):
            own = [field for field in fields_of(model).values() if field.name != "command"]
            listed = (
                ", ".join(self._named(f.name, names.columns()) for f in own if f.required == needed)
                for needed in (True, False)
            )
            guide.write_row(row, 0, [self._named(command, names.commands()), *listed])
