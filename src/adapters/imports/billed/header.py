"""Finding the header of a table of billed amounts, and which of its columns are read."""

import re
from dataclasses import dataclass
from itertools import zip_longest

from ....locales import tell
from ...tables.cells import Number
from ...tables.problems import Problems, at_row, column_letter, quoted
from ...tables.rows import Table
from ...tables.units import spelt
from ...tables.values import folded
from ..lists.layout.headings import ANY_QUANTITY, MEASURED, heading
from ..lists.layout.title import Title
from .words import (
    A_PRICE,
    A_TOTAL,
    BilledMeaning,
    Role,
    is_vat,
    kind_heading,
    meaning_of,
    names_other_money,
    says_with_vat,
)

Row = tuple[int, list[str]]
_FROM_THE_TITLE: tuple[Role, ...] = ("point", "month", "year", "customer")
_SCALED = re.compile(r"\b(v|in) (tis|tisic\w*|thousands|czk|kc|skk|usd|huf|pln)\b")


@dataclass
class BilledHeader:
    table: Table
    rows: list[Row]
    """All that it takes up."""
    titles: list[str]
    title: Title
    passed_over: frozenset[int] = frozenset()
    """Columns that are known not to be what their headings suggest."""
    prefers_kinds: bool = False
    """Whether columns of kinds are read even beside a column of amounts."""

    def __post_init__(self) -> None:
        self._meant: dict[Role, list[tuple[BilledMeaning, int]]] = {}
        for index, text in enumerate(self.titles):
            is_read = not isinstance(text, Number) and index not in self.passed_over
            if is_read and (meaning := meaning_of(text)):
                self._meant.setdefault(meaning.role, []).append((meaning, index))
        self.index_of = {role: min(found)[1] for role, found in self._meant.items()}
        self.by_month = {} if self._has("month") or self._has("from") else self._months()
        """If it has a column for each month: those, each with its month, which may lack a year."""
        self.by_kind = self.kinds if self.prefers_kinds or not self._has("amount") else {}
        """If it has a column for each kind of line: those, each with its kind."""
        self.constants = self._from_the_title()
        """What the title gives for every row."""

    def _has(self, role: Role) -> bool:
        return role in self.index_of

    def _months(self) -> dict[int, str]:
        """Under a title in kWh, such columns hold no money."""
        found = ((index, heading(text)) for index, text in enumerate(self.titles))
        return {
            index: f"{own.year}-{own.month:02}" if own.year else str(own.month)
            for index, own in found
            if own.month and own.fields == ANY_QUANTITY and not own.units and not self.title.units
        }

    @property
    def kinds(self) -> dict[int, str]:
        """The columns headed as kinds, if there are several. One alone is likely RK in kW."""
        if self.by_month or self._has("kind") or self.title.units:
            return {}
        found = {n: kind for n, text in enumerate(self.titles) if (kind := kind_heading(text))}
        return dict(found) if len(found) > 1 else {}

    def _from_the_title(self) -> dict[Role, str]:
        labelled = self.title.labelled
        found = {r: labelled[r][1] for r in _FROM_THE_TITLE if r in labelled and not self._has(r)}
        if self.by_month or (self._has("from") and self._has("until")):
            found.pop("month", None)
        elif not self._has("month") and self.title.month:
            found.setdefault("month", self.title.month)
        return found

    @property
    def lacking(self) -> list[str]:
        given = {*self.index_of, *self.constants}
        if self.by_month:
            given |= {"month", "amount"}
        if {"from", "until"} <= given or self.title.contradicts_its_sheet:
            given.add("month")
        if self.by_kind:
            given.add("amount")
        if "with-vat" in given:
            given.add("amount")  # it is refused for a cause of its own
        return [role for role in ("point", "month", "amount") if role not in given]

    @property
    def is_net(self) -> bool:
        return self._has("amount") and min(self._meant["amount"])[0].is_net

    def place(self, row: int, index: int | None = None) -> str:
        if index is None:
            return at_row(self.table.place, row)
        title = f" ({self.titles[index][:80]})" if any(self.titles[index : index + 1]) else ""
        column = column_letter(index) + title
        return tell("place-column", file=self.table.place, row=row, column=column)

    def check(self, problems: Problems) -> bool:
        """Whether its rows can be read."""
        before, row = len(problems.found), self.rows[0][0]
        for role, found in self._meant.items():
            (best, _), *others = sorted(found)
            for meaning, index in others if role not in ("with-vat", "detail") else ():
                if meaning.rank == best.rank:
                    cause = tell("column-twice", name=tell(f"audit.column-{role}"))
                    problems.add(self.place(row, index), cause)
        if doubt := self._doubt_about_the_amount():
            column = self.index_of.get("amount", self.index_of.get("with-vat"))
            problems.add(self.place(row, column), doubt)
        for number, cells in self.title.cells:
            if doubt := self.doubt_raised_by(" ".join(cells)):
                problems.add(self.place(number), doubt)
        if doubt := self.doubt_raised_by(self.title.sheet):
            problems.add(self.table.place, doubt)
        is_dated = self._has("month") or self._has("from") or self.by_month
        if not is_dated and self.title.contradicts_its_sheet:
            problems.add(self.table.place, tell("title-other-month"))
        return len(problems.found) == before

    def _doubt_about_the_amount(self) -> str | None:
        if self.by_month or self.by_kind:  # if their total is with VAT, so are they
            is_gross = self._has("with-vat") and not self._has("amount")
            return tell("audit.amount-with-vat") if is_gross else None
        if not self._has("amount"):
            return tell("audit.amount-with-vat")
        meaning, index = min(self._meant["amount"])
        if names_other_money(self.titles[index]):
            return tell("audit.not-euros", text=quoted(self.titles[index]))
        others = [text for text in self.titles if not meaning_of(text)]
        if meaning.wording == A_PRICE and any(map(_is_a_quantity, others)):
            return tell("audit.amount-may-be-a-price")
        is_beside_vat = any(map(is_vat, others)) and not self._has("with-vat")
        if meaning.wording == A_TOTAL and not meaning.is_net and is_beside_vat:
            return tell("audit.amount-may-have-vat")
        return None

    def doubt_raised_by(self, text: str) -> str | None:
        """A title or a remark may say that the amounts are not what they are taken for."""
        if says_with_vat(text) and not self.is_net:
            return tell("audit.title-with-vat", text=quoted(text))
        if _SCALED.search(spelt(text[:300])):
            return tell("audit.not-euros", text=quoted(text))
        return None


def _is_a_quantity(title: str) -> bool:
    return heading(title).name in MEASURED or folded(title) in ("quantity", "pocet")


def likeliest_header(table: Table) -> BilledHeader | None:
    """The first that lacks nothing, or else the one that lacks least."""
    top, found = table.top(), []
    for at, (row, cells) in enumerate(top):
        if not any(not isinstance(cell, Number) and meaning_of(cell) for cell in cells):
            continue
        title = Title([(n, list(filter(None, each))) for n, each in top[:at]], table.sheet)
        header = BilledHeader(table, [(row, cells)], cells, title)
        if below := _continuation(header, top[at + 1 : at + 2]):
            header = BilledHeader(table, [(row, cells), below], _joined(cells, below[1]), title)
        if not header.lacking and not _is_a_label(cells):
            return header
        found.append(header)
    return min((h for h in found if h.lacking), key=lambda h: len(h.lacking), default=None)


def _is_a_label(cells: list[str]) -> bool:
    """Such as "Suma:" and a figure, above the table."""
    filled = list(filter(None, cells))
    return len(filled) == 2 and filled[0].endswith(":")


def _continuation(header: BilledHeader, following: list[Row]) -> Row | None:
    """A second row of headings, such as "bez DPH" and "s DPH" under "Suma", or one of units."""
    for row, cells in following:
        point = header.index_of.get("point")
        if point is None or row != header.rows[0][0] + 1:
            return None
        has_no_point = not any(map(folded, cells[point : point + 1]))
        if has_no_point and not any(re.search(r"\d", cell) for cell in cells):
            is_of_money = any(meaning_of(cell) or names_other_money(cell) for cell in cells)
            return (row, cells) if is_of_money else None
    return None


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    titles, spanning = [], ""
    for above, own in zip_longest(upper, lower, fillvalue=""):
        spanning = above or spanning  # a merged cell has its text only at its left
        both = f"{spanning} {own}" if own else above
        is_of_money = (meaning := meaning_of(both)) and meaning.role in ("amount", "with-vat")
        titles.append(both if is_of_money else own if is_vat(own) else above or own)
    return titles
