"""A file of what another system billed: a point, a month and an amount on each row."""

from collections.abc import Sequence
from pathlib import Path

from ....application.queries.audit import BilledFile
from ....application.queries.billing import MOST_MONTHS
from ....domain.layouts import Layout
from ....domain.values.calendar import Month
from ....domain.values.file_content import File
from ....domain.values.names import canonical
from ....domain.values.phrases import say
from ....domain.values.quantities import NO_MONEY, cents, exact
from ....locales import at_place, joined, tell
from ....projections.audit.findings import BilledMonths, BilledRow
from ...tables.files import TableFile, refuse_absent_columns, table_file
from ...tables.header import Header
from ...tables.options import FileOptions
from ...tables.problems import MOST_NAMED, Problems, printable, quoted, unusable
from ...tables.unread import no_header
from ...tables.vocabulary import folded, means, mentions
from ..fields import did_you_mean
from .columns import KINDS, ROLES, header_of, heading, is_by_month, kind_named, lacking
from .rows import BilledRows, TableAmount
from .sheets import counted_once, rows_of


@exact
def read_billed(path: File, options: FileOptions, layouts: Sequence[Layout] = ()) -> BilledFile:
    """Read it, or raise an `InputError` with all that is wrong in it."""
    problems = Problems()
    with table_file(path, options, layouts, problems) as file:
        read = [rows for header in _headers(file, problems) if (rows := rows_of(header, problems))]
        problems.check()
        refuse_absent_columns(options, problems.tables)
        amounts = _BilledAmounts(problems)
        for table in counted_once(read, problems):
            amounts.add(table)
        amounts.add_month_totals()
        problems.check()
        name, months = Path(file.source.name).name, amounts.months(file.source.name)
        found = amounts.points, months, amounts.if_unknown
        return BilledFile(name, file.source.sha256, *found, problems.warnings, problems.tables)


def _headers(file: TableFile, problems: Problems) -> list[Header]:
    if not (visible := [table for table in file.tables if not table.hidden]):
        raise unusable(file.source.name, "audit.not-a-table")
    found = [header for table in visible if (header := header_of(table, file.options))]
    whole = [header for header in found if not lacking(header)]
    # Beside proper lists, a sheet with a column for each month is an overview of them.
    if not (whole := [header for header in whole if not is_by_month(header)] or whole):
        names = (tell(f"audit.column-{role}") for header in found[:1] for role in lacking(header))
        key = "audit.column-lacking" if found else "audit.no-header"
        table = found[0].table if found else visible[0]
        raise no_header(table, heading, file.options, ROLES, tell(key, name=joined(", ", *names)))
    for table in file.tables:
        if not any(table is header.table for header in whole):
            problems.warn("sheet-skipped", file=table.place)
    return whole


class _BilledAmounts:
    """Those of all the file's tables, by point and month."""

    def __init__(self, problems: Problems) -> None:
        self.points: dict[str, BilledMonths] = {}
        self.if_unknown: dict[str, str] = {}
        self._problems = problems
        self._spellings: dict[str, str] = {}
        self._month_totals: list[tuple[Header, TableAmount]] = []

    def add(self, table: BilledRows) -> None:
        header, kinds = table.header, table.index_of.get("kind")
        self._month_totals += [(header, entry) for entry in table.month_totals]
        for entry in table.entries:
            rows = self._rows_of(entry)
            if entry.amount is None:
                continue
            # Only the store can tell whether a name is that of a levy or of an agreed charge.
            kind = kind_named(entry.label)
            name = None if entry.label in ("", kind) else entry.label
            if name and not kind and name not in self.if_unknown:
                place = header.place(entry.row, table.index_of.get("item", kinds))
                cause = tell("audit.not-a-kind", text=quoted(name))
                cause = joined("", cause, did_you_mean(name, KINDS))
                self.if_unknown[name] = printable(at_place(place, cause))
            # An amount with no kind, beside others with one, may be their total or one more line.
            if rows and all(bool(row.kind or row.name) != bool(entry.label) for row in rows):
                cause = tell("audit.kinds-mixed", point=entry.point, month=entry.month)
                self._problems.add(header.place(entry.row), cause)
            rows.append(BilledRow(entry.customer, kind, name, cents(entry.amount)))

    def _rows_of(self, entry: TableAmount) -> list[BilledRow]:
        point = self._spellings.setdefault(canonical(entry.point), entry.point)
        return self.points.setdefault(point, {}).setdefault(entry.month, [])

    def add_month_totals(self) -> None:
        """Where a month has no other rows, its surest total counts. The others only check it."""
        totals = [(*each, bool(self._rows_of(each[1]))) for each in self._month_totals]
        totals.sort(key=lambda each: _wording(each[1].label))
        best: dict[object, tuple[int, str]] = {}
        wrong = []
        for header, entry, has_rows in totals:
            if entry.amount is None:
                continue
            rows, amount, words = self._rows_of(entry), cents(entry.amount), _wording(entry.label)
            first = best.setdefault((header, entry.point, entry.month, entry.customer), words)
            own = [row.amount for row in rows if row.customer == entry.customer]
            sums = sum(own, NO_MONEY), sum((row.amount for row in rows), NO_MONEY)
            if not has_rows and words == first:
                rows.append(BilledRow(entry.customer, None, None, amount))
            elif amount not in sums and not has_rows and words[0] == first[0]:  # neither is surer
                cause = tell("cell-total-wrong", total=amount, sum=sums[1])
                self._problems.add(header.place(entry.row), cause)
            elif amount not in sums:
                where = {"file": header.table.place, "row": entry.row, "name": entry.point}
                wrong.append(say("table-total-wrong", **where, total=entry.amount, sum=sums[1]))
        self._problems.said += wrong[:MOST_NAMED]

    def months(self, file: str) -> list[Month]:
        if not (named := {month for billed in self.points.values() for month in billed}):
            raise unusable(file, "audit.no-rows")
        first, last = min(named), max(named)
        if last.ordinal - first.ordinal >= MOST_MONTHS:
            raise unusable(file, "audit.too-many-months", first=first, last=last, most=MOST_MONTHS)
        return first.through(last)


def _wording(label: str) -> tuple[int, str]:
    """Rank a net total first, then a plain one. Parts such as "Spolu VT" share one, and add up."""
    if not means("whole_total", label):
        return 2, ""
    return 0 if mentions("without_vat", label) else 1, folded(label)
