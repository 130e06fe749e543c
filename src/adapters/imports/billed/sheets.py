"""Which sheets of a workbook of billed amounts count. Rows add up, so none may count twice."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from functools import partial
from itertools import chain

from ....domain.errors import InputError
from ....domain.values.quantities import ZERO, cents
from ...reports import grids
from ...tables.header import Header
from ...tables.problems import Problems, printable
from .columns import KINDS, has_kinds, header_of, settle_columns
from .rows import BilledRows

_Amount = tuple[str, str, Decimal]
"""An amount, after its point and its month."""


def without_our_sums(headers: list[Header], problems: Problems) -> Iterator[Header]:
    """The workbook of `kapacita bill` has its amounts in its lines and in its correction lines."""
    lines = [header for header in headers if _is_ours(header, grids.lines([]))]
    for header in headers:
        if _is_ours(header, corrections := grids.correction_lines([])):
            header.columns[corrections.columns.index("was_billed")].leave_unread()
        if lines and _is_ours(header, grids.statements([])) and _adds_up(header, lines):
            problems.warn("audit.sheet-of-sums", file=header.table.place)
        else:
            yield header


def _is_ours(header: Header, grid: grids.Grid) -> bool:
    english, slovak = ([grids.label(name, lang) for name in grid.columns] for lang in ("en", "sk"))
    return [column.title for column in header.columns] in (english, slovak)


def _adds_up(statements: Header, lines: list[Header]) -> bool:
    """It may have been edited. A statement's total has its VAT, so rows of VAT count here."""

    def amounts(header: Header) -> Iterator[_Amount]:
        rivals = map(header.having, ("point", "month", "amount"))
        surest = (min(columns, key=lambda column: column.heading.rank) for columns in rivals)
        point, month, amount = (column.index for column in surest)
        return ((cells[point], cells[month], Decimal(cells[amount])) for _, cells in header.body())

    with suppress(InvalidOperation):
        return _sums(amounts(statements)) == _sums(chain(*map(amounts, lines)))
    return False


def rows_of(header: Header, problems: Problems) -> BilledRows | None:
    """Columns of kinds may be kW or kWh. Beside a total, they count only if they add up to it."""
    by_kind = has_kinds(header)
    if by_kind and "amount" in header.roles and not any(c.named for c in header.having(*KINDS)):
        by_kind, doubts = False, Problems()
        with suppress(InputError):
            afresh = partial(header_of, header.table, header.options)
            trials = (_read(afresh(), doubts, by_kind=its) for its in (False, True))
            totals, kinds = (_sums(_amounts([rows] if rows else [])) for rows in trials)
            by_kind = totals == kinds and not doubts.found
    return _read(header, problems, by_kind=by_kind)


def _read(header: Header | None, problems: Problems, *, by_kind: bool) -> BilledRows | None:
    is_readable = header and settle_columns(header, problems, by_kind=by_kind)
    return BilledRows(header, problems) if header and is_readable else None


def counted_once(read: list[BilledRows], problems: Problems) -> Iterator[BilledRows]:
    """Leave out a copied sheet, and one that only sums up the kinds on the others."""
    own: list[BilledRows] = []
    for table in read:
        rows = table.entries + table.month_totals
        twins = (each for each in own if each.entries + each.month_totals == rows != [])
        if twin := next(twins, None):
            sheet = printable(twin.header.table.sheet)
            problems.warn("table-sheet-copied", file=table.header.table.place, name=sheet)
        else:
            own.append(table)
    by_kind = [table for table in own if any(entry.label for entry in table.entries)]
    for table in own:
        if by_kind and table not in by_kind and _only_sums_up(table, by_kind):
            problems.warn("audit.sheet-of-sums", file=table.header.table.place)
        else:
            yield table


def _only_sums_up(table: BilledRows, others: list[BilledRows]) -> bool:
    own, theirs = list(_amounts([table])), list(_amounts(others))
    has_no_month_of_its_own = {each[:2] for each in own} <= {each[:2] for each in theirs}
    adds_up = bool(own) and _sums(own) == _sums(theirs)
    return adds_up and has_no_month_of_its_own and not table.month_totals


def _amounts(tables: list[BilledRows]) -> Iterator[_Amount]:
    return ((e.point, e.month, e.amount or ZERO) for table in tables for e in table.entries)


def _sums(amounts: Iterable[_Amount]) -> dict[tuple[str, str], Decimal]:
    sums: dict[tuple[str, str], Decimal] = defaultdict(Decimal)
    for point, month, amount in amounts:
        sums[point, month] += cents(amount)
    return {month: amount for month, amount in sums.items() if amount}
