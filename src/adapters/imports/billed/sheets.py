"""Which sheets of a workbook of billed amounts count. Rows add up, so none may count twice."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal, InvalidOperation

from ....domain.errors import InputError
from ....domain.values.phrases import say
from ....domain.values.quantities import ZERO, cents
from ...reports import grids
from ...tables.problems import Problems, printable
from ...tables.values import Mark
from .header import BilledHeader
from .rows import BilledRows

_Amount = tuple[str, str, Decimal]
"""With its point and its month."""


def without_our_sums(headers: list[BilledHeader], problems: Problems) -> Iterator[BilledHeader]:
    """The workbook of `kapacita bill` has its amounts in its lines and in its correction lines."""
    lines = [header for header in headers if _is_ours(header, grids.lines([]))]
    for header in headers:
        if lines and _is_ours(header, grids.statements([])) and _adds_up(header, lines):
            problems.warnings.append(say("audit.sheet-of-sums", file=header.table.place))
        else:
            yield _with_one_amount(header)


def _adds_up(statements: BilledHeader, lines: list[BilledHeader]) -> bool:
    """It may have been edited. A statement's total has its VAT, so rows of VAT count here."""
    try:
        return _sums(_cells_of([statements])) == _sums(_cells_of(lines))
    except (IndexError, InvalidOperation):
        return False


def _cells_of(headers: list[BilledHeader]) -> Iterator[_Amount]:
    for header in headers:
        point, month, amount = (header.index_of[role] for role in ("point", "month", "amount"))
        for row, cells in header.table.rows():
            if row > header.rows[-1][0]:
                yield cells[point], cells[month], Decimal(cells[amount])


def _is_ours(header: BilledHeader, grid: grids.Grid) -> bool:
    english, slovak = ([grids.label(name, lang) for name in grid.columns] for lang in ("en", "sk"))
    return header.titles in (english, slovak)


def _with_one_amount(header: BilledHeader) -> BilledHeader:
    """A correction's line also tells what its month was billed before."""
    if not _is_ours(header, grid := grids.correction_lines([])):
        return header
    return replace(header, passed_over=frozenset([grid.columns.index("was_billed")]))


def rows_of(header: BilledHeader, mark: Mark | None, problems: Problems) -> BilledRows:
    """Columns of kinds may be kW or kWh. Beside a total, they count only if they add up to it."""
    if header.kinds and not header.by_kind:
        by_kind, doubts = replace(header, prefers_kinds=True), Problems()
        with suppress(InputError):
            tables = [BilledRows(each, mark, doubts) for each in (header, by_kind)]
            totals, kinds = (_sums(_entries_of([table])) for table in tables)
            header = by_kind if totals == kinds and not doubts.found else header
    return BilledRows(header, mark, problems)


def counted_once(read: list[BilledRows], problems: Problems) -> Iterator[BilledRows]:
    """Without a copied sheet, and without one that only sums up the kinds on the others."""
    own = list(_without_copies(read, problems))
    by_kind = [table for table in own if any(entry.label for entry in table.entries)]
    for table in own:
        if table not in by_kind and _only_sums_up(table, by_kind):
            problems.warnings.append(say("audit.sheet-of-sums", file=table.header.table.place))
        else:
            yield table


def _only_sums_up(table: BilledRows, others: list[BilledRows]) -> bool:
    if not others or not table.entries or table.month_totals:
        return False
    own, theirs = list(_entries_of([table])), list(_entries_of(others))
    has_no_month_of_its_own = {each[:2] for each in own} <= {each[:2] for each in theirs}
    return has_no_month_of_its_own and _sums(own) == _sums(theirs)


def _entries_of(tables: list[BilledRows]) -> Iterator[_Amount]:
    return ((e.point, e.month, e.amount or ZERO) for table in tables for e in table.entries)


def _without_copies(read: list[BilledRows], problems: Problems) -> Iterator[BilledRows]:
    for number, table in enumerate(read):
        if twin := next((t for t in read[:number] if t.entries == table.entries != []), None):
            name = printable(twin.header.table.sheet)
            warning = say("table-sheet-copied", file=table.header.table.place, name=name)
            problems.warnings.append(warning)
        else:
            yield table


def _sums(amounts: Iterable[_Amount]) -> dict[tuple[str, str], Decimal]:
    sums: dict[tuple[str, str], Decimal] = defaultdict(Decimal)
    for point, month, amount in amounts:
        sums[point, month] += cents(amount)
    return {month: amount for month, amount in sums.items() if amount}
