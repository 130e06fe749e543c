"""The rows of one table of billed amounts."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import product
from typing import Any, NamedTuple

from ....domain.values.calendar import Month
from ....domain.values.quantities import ZERO, cents
from ....locales import tell
from ...tables import values
from ...tables.body import Body, Place, Record
from ...tables.figures import Figure, names_other_money, says_with_vat
from ...tables.header import Column, Header
from ...tables.problems import Problems, quoted
from ...tables.totals import Total, is_surely_a_total, may_be_a_total
from ...tables.vocabulary import folded, means, mentions
from .columns import KINDS, OF_A_ROW, kind_named

_KEPT_AS_TEXT = re.compile(r"^'(?=[-=+@\d])")  # as our own CSV keeps a name from being a formula
_LONGEST_NAME = 200


class TableAmount(NamedTuple):
    """One amount of the table."""

    row: int
    point: str
    month: Month
    customer: str | None
    label: str
    """Its kind, or the name of its line."""
    amount: Decimal | None
    """It is None for a dash or an empty cell."""


class BilledRows(Body):
    def __init__(self, header: Header, problems: Problems) -> None:
        super().__init__(header, problems, header.of_figures, _bears)
        self.entries: list[TableAmount] = []
        self.month_totals: list[TableAmount] = []
        """Those that name their point and month, and have a word such as "Spolu" for a kind."""
        self.vat_rows: list[dict[str, Any]] = []
        self._kinds, self._said_void = self._kinds_of_items(), dict[int, tuple[Place, str]]()
        self._sections = [(text, self.entries) for text in header.title.texts] + [("", [])]
        """The title's texts and the headings between the rows, each with the entries under it."""
        self.read_the_title(OF_A_ROW)
        for row, cells in [(header.row, [header.title.sheet]), *header.title.rows]:
            self._doubt(" ".join(filter(None, cells)), (row, None))
        for record in self.records():
            if header.of_months:
                self._enter_its_months(record)
            else:
                self._enter(self.with_period(record))
        self._refuse_unsigned_credits()
        self._refuse_what_is_void()

    def _enter_its_months(self, record: Record) -> None:
        """A total beside them only checks them."""
        stated, before = record.given.pop("amount", None), len(self.entries)
        for of_a_month in record.months():
            self._enter(self.with_period(of_a_month))
        found = sum((part.given.get("amount", ZERO) for part in record.by_month.values()), ZERO)
        if stated and not record.by_month:
            self.fault(record, "amount", tell("cell-of-which-month"))
        elif stated and cents(stated) != cents(found):
            total = Total(record.row, record.columns["amount"], stated, ZERO, is_sure=False)
            self.wrong_total(total, found)
        if stated and len(self.entries) > before:
            self.sums.add(record.columns["amount"], stated)

    def _kinds_of_items(self) -> dict[str, str]:
        """A line's own name has the kind that a row of it has, or that the options give it.

        The former join the options, so that a layout which is saved has them too.
        """
        header = self.header
        rows = self.rows() if {"item", "kind"} <= header.roles else ()
        pairs = ((self.cell(cells, "item"), self.cell(cells, "kind")) for _, cells in rows)
        learnt = dict.fromkeys(f"{item}={kind}" for item, kind in pairs if item and kind)
        header.options = replace(header.options, kind=[*header.options.kind, *learnt])
        mapped = (text.rpartition("=") for text in header.options.kind)
        return {folded(item): kind.strip() for item, _, kind in mapped if item}

    def figure(self, column: Column, cells: list[str]) -> Figure:
        return Figure(column.role, self.figures.money(column, cells[column.index]))

    def take(self, record: Record, column: Column, cells: list[str]) -> tuple[str, object] | None:
        cell = cells[column.index]
        if len(cell) > _LONGEST_NAME:
            raise ValueError(tell("field-string-too-long", text=quoted(cell), bound=_LONGEST_NAME))
        if values.is_nothing(cell.strip("€")) or not (taken := super().take(record, column, cells)):
            return None
        role, value = taken
        if role in KINDS:  # two columns, such as those of both bands, may be of one kind
            return f"{role} {column.index}", value
        return role, _KEPT_AS_TEXT.sub("", value) if isinstance(value, str) else value

    def hear(self, text: str, at: Place, record: Record | None) -> None:
        self._doubt(text, at)
        if record is None:
            self._sections.append((text, []))
        elif any(isinstance(its, Decimal) and its > 0 for its in record.given.values()):
            is_free = at[1] is None or mentions("remark", self.header.column(at[1]).title)
            if not is_free and mentions("taken_back", text):
                self.refuse(at, "audit.taken-back", text)
            elif means("void", text):
                self._said_void[record.row] = at, text

    def _doubt(self, text: str, at: Place) -> None:
        """A title or a note may say that the amounts are not what they are taken for."""
        is_net = any(mentions("without_vat", c.title) for c in self.header.having("amount"))
        if says_with_vat(text) and not is_net:
            self.refuse(at, "audit.title-with-vat", text)
        elif mentions("in_other_money", text):
            self.refuse(at, "money-not-euros", text)

    def _enter(self, record: Record) -> None:
        given, item = record.given, record.given.get("item", "")
        label = given.get("kind") or self._kinds.get(folded(item), item)
        detail = given.get("detail", "") if kind_named(label) == "levy" else ""
        if means("vat", label) or means("vat", detail):
            self.count("audit.vat-rows", record.row)
            self.vat_rows.append(given)
        elif may_be_a_total(label) and says_with_vat(label):
            self.count("table-totals-unchecked", record.row)
        elif month := self._month(record):
            amounts = {role: its for role, its in given.items() if isinstance(its, Decimal)}
            if not amounts and len(self.numeric) == 1:
                self.count("audit.empty-amounts", record.row)
            for role, amount in amounts.items() or [("amount", None)]:
                kind = label if role == "amount" else role.partition(" ")[0]
                whose = given["point"], month, given.get("customer")
                entry = TableAmount(record.row, *whose, kind, amount)
                self._add_amount(entry, record.columns.get(role))

    def _month(self, record: Record) -> Month | None:
        """Return None if the row has a fault, which is then reported."""
        given = record.given
        by_days = {"from", "until"} <= given.keys() or "month" not in {*given, *self.index_of}
        for role in ("point", "from", "until") if by_days else ("point", "month"):
            if role not in given and role not in record.faulty:
                self.fault(record, role, tell("field-missing"))
        if record.faulty:
            return None
        try:
            if "month" in given:
                return Month(values.month(given["month"]))
            first, last = (Month(f"{values.day(given[end]):%Y-%m}") for end in ("from", "until"))
            if first != last:
                span = quoted(f"{given['from']} – {given['until']}")
                raise ValueError(tell("audit.several-months", text=span))
        except ValueError as error:
            self.fault(record, "month", error)
            return None
        return first

    def _add_amount(self, entry: TableAmount, column: int | None) -> None:
        if is_surely_a_total(entry.label):
            self.month_totals.append(entry)
            return
        self.entries.append(entry)
        self._sections[-1][1].append(entry)
        if entry.amount is not None and column is not None:
            whose = ("point", entry.point), ("customer", entry.customer), None
            of_what = entry.month, entry.month.year, ("kind", entry.label), None
            self.sums.add(column, entry.amount, *product(whose, of_what))
            if entry.amount != cents(entry.amount):
                self.count("audit.amounts-rounded", entry.row)

    def _refuse_what_is_void(self) -> None:
        """An amount that its note cancels is sound if another row takes it back."""
        taken_back = {(its.point, its.month, -its.amount) for its in self.entries if its.amount}
        void = (each for each in self.entries if each.amount and each.row in self._said_void)
        for row in sorted({e.row for e in void if (e.point, e.month, e.amount) not in taken_back}):
            self.refuse(self._said_void[row][0], "note-void", self._said_void[row][1])

    def _refuse_unsigned_credits(self) -> None:
        """A list of credit notes that has any negative amount is taken to use signs."""
        for text, under in self._sections:
            amounts = [(each.amount, each.row) for each in under if each.amount]
            # "Dobropisy" heads only credits, and "Faktúry a dobropisy" does not.
            heads_credits = mentions("taken_back", text) and not mentions("among_others", text)
            if heads_credits and amounts and min(amounts)[0] > 0:
                self.refuse((amounts[0][1], None), "audit.under-credits", text)


def _bears(header: Header, column: Column, cell: str) -> Sequence[str] | None:
    """Quantities and prices only explain an amount. Another amount or currency may change it."""
    if means("currency", column.title):
        return () if names_other_money(cell) else None
    if mentions("an_end", column.title) and means("yes", cell):
        return ()
    is_money = re.search("[1-9]", cell) and re.fullmatch(r"[-\d\s.,€]+", cell)
    if not is_money or means("vat", column.title) or any(u.measures != "€" for u in column.units):
        return None
    has_a_total = any(c.said.role == "amount" and not c.said.month for c in header.columns)
    may_be_a_kind = column.units or not mentions("harmless", column.title)
    is_a_further_kind = may_be_a_kind and header.having(*KINDS) and not has_a_total
    return KINDS if is_a_further_kind or mentions("correction", column.title) else None
