"""Which sheets of a workbook of billed amounts count. Rows add up, so none may count twice."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from functools import partial

from ....domain.errors import InputError
from ....domain.values.quantities import ZERO, cents
from ...reports import grids
from ...tables.header import Header
from ...tables.problems import Problems, printable
from .columns import KINDS, has_kinds, header_of, settle_columns
from .rows import BilledRows


def _is_ours(header: Header, grid: grids.Grid) -> bool:
    english, slovak = ([grids.label(name, lang) for name in grid.columns] for lang in ("en", "sk"))
    return [column.title for column in header.columns] in (english, slovak)


def rows_of(header: Header, problems: Problems) -> BilledRows | None:
    """Columns of kinds may be kW or kWh. Beside a total, they count only if they add up to it."""
    if _is_ours(header, corrections := grids.correction_lines([])):
        header.columns[corrections.columns.index("was_billed")].leave_unread()
    by_kind = has_kinds(header)
    if by_kind and "amount" in header.roles and not any(c.named for c in header.having(*KINDS)):
        by_kind, doubts = False, Problems()
        with suppress(InputError):
            afresh = partial(header_of, header.table, header.options)
            trials = (_read(afresh(), doubts, by_kind=its) for its in (False, True))
            totals, kinds = (_sums([rows] if rows else []) for rows in trials)
            by_kind = totals == kinds and not doubts.found
    return _read(header, problems, by_kind=by_kind)


def _read(header: Header | None, problems: Problems, *, by_kind: bool) -> BilledRows | None:
    is_readable = header and settle_columns(header, problems, by_kind=by_kind)
    return BilledRows(header, problems) if header and is_readable else None


def counted_once(read: list[BilledRows], problems: Problems) -> Iterator[BilledRows]:
    """Leave out a copied sheet, however it is sorted, and one that only sums up the others."""
    firsts: dict[object, BilledRows] = {}
    for table in read:
        rows = Counter(entry._replace(row=0) for entry in table.entries + table.month_totals)
        if (twin := firsts.setdefault(frozenset(rows.items()) or table, table)) is not table:
            sheet = printable(twin.header.table.sheet)
            problems.warn("table-sheet-copied", file=table.header.table.place, name=sheet)
    own = list(firsts.values())
    by_kind = [table for table in own if any(entry.label for entry in table.entries)]
    # Where none has kinds, only that with the most months in the fewest rows can sum up the rest.
    widest = max(own, key=lambda table: (len(_sums([table])), -len(table.entries)))
    rest = [table for table in own if table is not widest]
    customers = {entry.customer for table in rest for entry in table.entries} | {None}
    may_sum_the_rest = all(entry.customer in customers for entry in widest.entries)
    for table in own:
        parts = by_kind or (rest if table is widest and may_sum_the_rest else [])
        if parts and table not in parts and _only_sums_up(table, parts):
            problems.warn("audit.sheet-of-sums", file=table.header.table.place)
        else:
            yield table


def _only_sums_up(table: BilledRows, others: list[BilledRows]) -> bool:
    """A statement of `kapacita bill` sums up its lines with their VAT, but no correction's."""
    lines = [each for each in others if _is_ours(each.header, grids.lines([]))]
    if lines and _is_ours(table.header, grids.statements([])):
        return _sums([table]) == _sums(lines, with_vat=True)
    months = {(entry.point, entry.month) for each in others for entry in each.entries}
    has_no_month_of_its_own = {(entry.point, entry.month) for entry in table.entries} <= months
    adds_up = bool(table.entries) and _sums([table]) == _sums(others)
    return adds_up and has_no_month_of_its_own and not table.month_totals


def _sums(tables: list[BilledRows], *, with_vat: bool = False) -> dict[object, Decimal]:
    """Return what they bill, by point and month."""
    sums: dict[object, Decimal] = defaultdict(Decimal)
    for table in tables:
        for entry in table.entries:
            sums[entry.point, entry.month] += cents(entry.amount or ZERO)
        for given in table.vat_rows if with_vat else ():
            sums[given.get("point"), given.get("month")] += given.get("amount", ZERO)
    return {month: amount for month, amount in sums.items() if amount}
