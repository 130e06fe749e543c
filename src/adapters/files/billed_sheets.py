"""Which sheets of a workbook of billed amounts count. Rows add up, so none may count twice."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from ...domain.phrases import say
from ...domain.quantities import cents
from ..reports import grids
from .billed_header import BilledHeader
from .billed_rows import BilledRows
from .problems import Problems, printable


def without_our_sums(headers: list[BilledHeader], problems: Problems) -> Iterator[BilledHeader]:
    """The workbook of `kapacita bill` has its amounts in its lines and in its correction lines."""
    has_lines = any(_is_ours(header, grids.lines([])) for header in headers)
    for header in headers:
        if has_lines and _is_ours(header, grids.statements([])):
            problems.warnings.append(say("audit.sheet-of-sums", file=header.table.place))
        else:
            yield _with_one_amount(header)


def _is_ours(header: BilledHeader, grid: grids.Grid) -> bool:
    english, slovak = ([grids.label(name, lang) for name in grid.columns] for lang in ("en", "sk"))
    return header.titles in (english, slovak)


def _with_one_amount(header: BilledHeader) -> BilledHeader:
    """A correction's line also tells what its month was billed before."""
    if not _is_ours(header, grid := grids.correction_lines([])):
        return header
    return replace(header, passed_over=frozenset([grid.columns.index("was_billed")]))


def counted_once(read: list[BilledRows], problems: Problems) -> Iterator[BilledRows]:
    """Without a copied sheet, and without one that only sums up the kinds on the others."""
    own = list(_without_copies(read, problems))
    by_kind = [table for table in own if any(entry.label for entry in table.entries)]
    for table in own:
        if by_kind and table not in by_kind and _by_month([table]) == _by_month(by_kind):
            problems.warnings.append(say("audit.sheet-of-sums", file=table.header.table.place))
        else:
            yield table


def _without_copies(read: list[BilledRows], problems: Problems) -> Iterator[BilledRows]:
    for number, table in enumerate(read):
        if twin := next((t for t in read[:number] if t.entries == table.entries != []), None):
            name = printable(twin.header.table.sheet)
            warning = say("table-sheet-copied", file=table.header.table.place, name=name)
            problems.warnings.append(warning)
        else:
            yield table


def _by_month(tables: list[BilledRows]) -> dict[tuple[str, str], Decimal]:
    sums: dict[tuple[str, str], Decimal] = defaultdict(Decimal)
    for entry in (entry for table in tables for entry in table.entries):
        sums[entry.point, entry.month] += cents(entry.amount or Decimal())
    return {month: amount for month, amount in sums.items() if amount}
