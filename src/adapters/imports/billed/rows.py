"""The rows of one table of billed amounts, told apart from its totals, VAT and remarks."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from decimal import Decimal
from functools import cache, cached_property
from typing import TypeVar

from ....domain.values.calendar import Month
from ....domain.values.phrases import say
from ....domain.values.quantities import cents
from ....locales import tell
from ...tables.cells import Fault, Number
from ...tables.identifiers import identifier
from ...tables.problems import Problems, printable, quoted
from ...tables.values import Mark, folded, is_nothing, month_of_year
from ..lists.layout.headings import is_a_remark
from ..lists.layout.title import Title
from ..lists.rows.record import RowCounts
from ..lists.rows.totals import is_a_mean, is_surely_a_total, may_be_a_total
from .header import BilledHeader
from .totals import BilledTotals, TableAmount
from .values import amount_of, is_ordinary, mark_proven, month_of, refuse_an_error
from .words import (
    Role,
    heads_only_credits,
    is_vat,
    kind_named,
    names_other_money,
    says_with_vat,
    takes_back,
)

T = TypeVar("T")
_OF_A_ROW: tuple[Role, ...] = ("point", "month", "year", "from", "until", "customer", "kind")
_SIGNATURE = re.compile(r"(vypracoval|vyhotovil|spracoval|schv[aá]lil|podpis|prepared)|.*:", re.I)
_KEPT_AS_TEXT = re.compile(r"^'(?=[-=+@\d])")  # as our own CSV keeps a name from being a formula
_MOST_NAMED = 10


class _BadCell(Exception):
    def __init__(self, index: int | None, cause: object) -> None:
        self.index, self.cause = index, cause


class BilledRows:
    def __init__(self, header: BilledHeader, mark: Mark | None, problems: Problems) -> None:
        self.header, self._given_mark, self._problems = header, mark, problems
        self.entries: list[TableAmount] = []
        self.month_totals: list[TableAmount] = []
        """Those that name their point and month, and have a word such as "Spolu" for a kind."""
        self._totals = BilledTotals(self.entries)
        self._index = header.index_of
        self._amounts = header.by_month or dict.fromkeys(
            header.by_kind or [self._index["amount"]], ""
        )
        read = {
            *self._amounts,
            *([self._index["amount"]] if header.by_kind and "amount" in self._index else ()),
            *(self._index[r] for r in (*_OF_A_ROW, "detail") if r in self._index),
        }
        self._unread = [n for n in range(len(header.titles)) if n not in read]
        self._skipped: set[int] = set()
        self._has_yearless_months = False
        self._tallies: dict[str, RowCounts] = defaultdict(RowCounts)
        # A table repeats its months and names many times.
        self._month = cache(month_of)
        self._is_total = cache(may_be_a_total)
        self._name_in_text = cache(_name)
        self._sections = [(0, header.title.texts)]
        """The headings above the rows, each with the number of entries before it."""
        for row, cells in self._rows():
            try:
                self._take(row, cells)
            except _BadCell as bad:
                problems.add(header.place(row, bad.index), bad.cause)
        self._refuse_unsigned_credits()
        self._warn()

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each as wide as the header, and with a merged cell's text in all its rows."""
        header, sheet = self.header, self.header.table.of_workbook
        end, width = header.rows[-1][0], len(header.titles)
        repeated = [cells + [""] * (width - len(cells)) for _, cells in header.rows]
        starting: dict[int, dict[int, int]] = defaultdict(dict)
        for index, first, last in sheet.merged() if sheet else ():
            if first > end and index < width and index not in self._amounts:
                starting[first][index] = last
        running: dict[int, tuple[int, str]] = {}
        for row, cells in header.table.rows():
            if len(cells) < width:
                cells = cells + [""] * (width - len(cells))
            if row <= end or cells in repeated:
                continue
            if starting:
                cells = cells.copy()
                for index, (last, text) in running.items():
                    cells[index] = text if row <= last else cells[index]
                running |= {n: (last, cells[n]) for n, last in starting.get(row, {}).items()}
            if sheet and row in sheet.hidden_rows:
                self._tallies["table-hidden-rows"].add(row)
            yield row, cells

    def _take(self, row: int, cells: list[str]) -> None:
        given = dict.fromkeys(_OF_A_ROW, "") | self.header.constants
        for role, index in self._index.items():
            if (cell := cells[index]) and not is_nothing(cell):
                given[role] = cell
        if self._is_remark(row, cells) or self._is_a_total(row, cells, given):
            return
        point = self._in_cell("point", self._name, "point", given["point"])
        customer = given["customer"] and self._in_cell(
            "customer", self._name, "customer", given["customer"]
        )
        label = given["kind"] and self._in_cell("kind", self._name, "kind", given["kind"])
        if is_vat(label) or (kind_named(label) == "levy" and is_vat(given.get("detail", ""))):
            self._tallies["audit.vat-rows"].add(row)
            return
        if self._is_total(label) and says_with_vat(label):
            self._tallies["table-totals-unchecked"].add(row)
            return
        days, year = (given["from"], given["until"]), self.header.title.year
        for index, own in self._amounts.items():
            text = own or given["month"]
            month: Month = self._in_cell("month", self._month, text, given["year"], days, year)
            if year and not given["year"] and month_of_year(text):
                self._has_yearless_months = True
            amount = self._amount(row, cells[index], index)
            entry = TableAmount(
                row, point, month, customer or None, self.header.by_kind.get(index, label), amount
            )
            if label and self._is_total(label) and is_surely_a_total(_bare(label)):
                self.month_totals.append(entry)
            else:
                self.entries.append(entry)
            self._pass_over(cells, amount)

    def _in_cell(self, role: Role, read: Callable[..., T], *texts: object) -> T:
        try:
            return read(*texts)
        except ValueError as error:
            raise _BadCell(self._index.get(role), error) from None

    def _name(self, role: str, cell: str) -> str:
        """A number's format may add zeros, so its text alone does not tell the name."""
        return self._name_in_text(role, cell) if type(cell) is str else _name(role, cell)

    @cached_property
    def _mark(self) -> Mark | None:
        """It takes a pass over the table, so it is found only once a number needs it."""
        table, end = self.header.table, self.header.rows[-1][0]
        rows = (cells for row, cells in table.rows() if row > end)
        texts = (cells[n] for cells in rows for n in self._amounts if n < len(cells) and cells[n])
        return self._given_mark or mark_proven(texts, table.usual_mark)

    def _amount(self, row: int, cell: str, index: int) -> Decimal | None:
        if is_ordinary(cell):
            return Decimal(cell.replace(",", "."))
        if is_nothing(cell.strip("€")) and not isinstance(cell, Fault):
            if not cell and len(self._amounts) == 1:
                self._tallies["audit.empty-amounts"].add(row)
            return None
        try:
            amount = self._figure(cell)
        except ValueError as error:
            raise _BadCell(index, error) from None
        if amount != cents(amount):
            self._tallies["audit.amounts-rounded"].add(row)
        return amount

    def _figure(self, cell: str) -> Decimal:
        # A sheet whose texts prove no mark leaves 1,000 open, since money has no third decimal.
        mark = None if isinstance(cell, Number) or self._mark == ".," else self._mark
        return amount_of(cell, mark)

    def _pass_over(self, cells: list[str], amount: Decimal | None) -> None:
        """A column that is not read may still say that the row is not what it seems."""
        titles = self.header.titles
        for index in (*self._unread, *range(len(titles), len(cells))):
            if not (cell := cells[index]):
                continue
            if index >= len(titles) or not titles[index]:
                if not is_nothing(cell) and cell.casefold() not in ("€", "eur"):
                    raise _BadCell(index, tell("cell-no-heading", text=quoted(cell)))
                continue
            self._skipped.add(index)
            if amount and amount > 0 and takes_back(cell):
                if not is_a_remark(titles[index]):
                    raise _BadCell(index, tell("audit.taken-back", text=quoted(cell)))
            elif folded(titles[index]) in ("mena", "currency") and names_other_money(cell):
                raise _BadCell(index, tell("audit.not-euros", text=quoted(cell)))

    def _is_a_total(self, row: int, cells: list[str], given: dict[Role, str]) -> bool:
        """One that sums several points or months. "Spolu s. r. o." with a month is a name."""
        point, month = given["point"], given["month"] or given["from"]
        is_dated = bool(month or self.header.by_month) and not self._is_total(month)
        if point and is_dated:
            if not self._is_total(point) or not (
                is_surely_a_total(_bare(point)) or is_a_mean(point)
            ):
                return False
            labels = [point]
        else:
            labels = [cell for cell in cells if cell and (self._is_total(cell) or is_vat(cell))]
        values = []
        for index in self._amounts:
            with suppress(ValueError):
                values += [self._figure(cells[index])] if cells[index] else []
        if not labels:
            is_bare = not (point or given["kind"]) and not (is_dated and "month" in self._index)
            return is_bare and self._is_an_unlabelled_total(row, values)
        is_of_sums = all(
            is_surely_a_total(_bare(each)) or "spolu" in folded(each) for each in labels
        )
        if values and is_of_sums and not any(map(says_with_vat, labels)):
            self._totals.add(row, values)
        else:
            self._tallies["table-totals-unchecked"].add(row)
        return True

    def _is_an_unlabelled_total(self, row: int, values: list[Decimal]) -> bool:
        if values and self._totals.is_a_sum_so_far(sum(values, Decimal(0))):
            self._totals.add(row, values)
            return True
        return False

    def _is_remark(self, row: int, cells: list[str]) -> bool:
        """Such as the name of a group of rows, or a signature or a footnote below the table."""
        if any(is_ordinary(cells[n]) or isinstance(cells[n], Number) for n in self._amounts):
            return False
        filled = list(filter(None, cells))
        if any(isinstance(cell, Fault) for cell in filled) or not re.search(r"[^\W\d]", filled[0]):
            return False
        has_a_figure = any(re.fullmatch(r"[-\d\s,€]+(\.\d+)?", cells[n]) for n in self._amounts)
        if has_a_figure or (len(filled) > 1 and not _SIGNATURE.match(filled[0])):
            return False
        text = " ".join(filled)
        if cause := self.header.doubt_raised_by(text):
            raise _BadCell(None, cause)
        if self._starts_a_section(Title([(row, filled)])):
            raise _BadCell(None, tell("row-starts-a-section", text=quoted(text)))
        self._tallies["table-remarks"].add(row)
        self._sections.append((len(self.entries), [text]))
        return True

    def _starts_a_section(self, remark: Title) -> bool:
        """Such as "Odberné miesto: OM2" or "Máj", where the title gave that for the rows above."""
        constants = self.header.constants
        is_dated_above = "month" in constants or self._has_yearless_months
        return not remark.labelled.keys().isdisjoint(constants) or (
            is_dated_above and remark.tells_a_period
        )

    def _refuse_unsigned_credits(self) -> None:
        """A list of credit notes that has any negative amount is taken to use signs."""
        # The title is above all the rows, and any other heading above those up to the next.
        ends = [None, *(start for start, _ in self._sections[2:]), None][: len(self._sections)]
        for (start, texts), end in zip(self._sections, ends, strict=True):
            if text := next(filter(heads_only_credits, texts), None):
                under = self.entries[start:end]
                amounts = [(each.amount, each.row) for each in under if each.amount]
                if amounts and min(amounts)[0] > 0:
                    cause = tell("audit.under-credits", text=quoted(text))
                    self._problems.add(self.header.place(amounts[0][1]), cause)

    def _warn(self) -> None:
        header, warnings = self.header, self._problems.warnings
        file = header.table.place
        skipped = [header.titles[n] for n in sorted(self._skipped)]
        if names := [" ".join(title.split())[:60] for title in skipped if not is_a_remark(title)]:
            warnings.append(
                say("columns-skipped", file=file, name=printable(", ".join(names)[:600]))
            )
        name = printable(header.titles[next(iter(self._amounts))][:60])
        for row, total, right in list(self._totals.wrong())[:_MOST_NAMED]:
            warnings.append(
                say("table-total-wrong", file=file, row=row, name=name, total=total, sum=right)
            )
        for key, rows in self._tallies.items():
            warnings.append(say(key, file=file, count=rows.count, name=rows))


def _name(role: str, cell: str) -> str:
    if not cell:
        raise ValueError(tell("field-missing"))
    refuse_an_error(cell)
    if len(cell) > 200:
        raise ValueError(tell("field-string-too-long", text=quoted(cell), bound=200))
    return _KEPT_AS_TEXT.sub("", identifier(role, cell))


def _bare(label: str) -> str:
    """A total's label without what it says of VAT and of euros."""
    return re.sub(r"(?i)\W*\b(bez|s|without|with|excl|incl)\W+(dph|vat)\b|\beur\b", "", label)
