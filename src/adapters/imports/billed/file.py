"""A file of what another system billed: a point, a month and an amount on each row."""

from pathlib import Path

from ....application.queries.audit import BilledFile
from ....application.queries.billing import MOST_MONTHS
from ....domain.documents import Kind
from ....domain.values.calendar import Month
from ....domain.values.file_content import File
from ....domain.values.names import canonical
from ....domain.values.phrases import say
from ....domain.values.quantities import NO_MONEY, cents, exact
from ....locales import at_place, joined, tell
from ....projections.audit.findings import BilledMonths, BilledRow
from ...tables.options import FileOptions
from ...tables.problems import Problems, printable, quoted, unusable
from ...tables.rows import tables
from ...tables.source import Source, opened
from ..fields import did_you_mean
from .header import BilledHeader, likeliest_header
from .rows import BilledRows
from .sheets import counted_once, rows_of, without_our_sums
from .totals import TableAmount
from .words import KINDS, kind_named

_MOST_NAMED = 10


@exact
def read_billed(path: File, options: FileOptions) -> BilledFile:
    """Raises InputError with all that is wrong in it."""
    problems = Problems()
    with opened(path, options.encoding) as source:
        readable = [header for header in _headers(source, problems) if header.check(problems)]
        read = [rows_of(header, options.decimal, problems) for header in readable]
        problems.check()
        amounts = _BilledAmounts(problems)
        for table in counted_once(read, problems):
            amounts.add(table)
        amounts.add_month_totals()
        problems.check()
        months = amounts.months(source.name)
        name = Path(source.name).name
        return BilledFile(
            name, source.sha256, amounts.points, months, amounts.if_unknown, problems.warnings
        )


def _headers(source: Source, problems: Problems) -> list[BilledHeader]:
    if source.kind not in ("csv", "excel"):
        raise unusable(source.name, tell("audit.not-a-table"))
    found = [(table, None if table.hidden else likeliest_header(table)) for table in tables(source)]
    whole = [header for _, header in found if header and not header.lacking]
    # Beside proper lists, a sheet with a column for each month is an overview of them.
    whole = [header for header in whole if not header.by_month] or whole
    if not whole:
        if not (near := next((header for _, header in found if header), None)):
            raise unusable(source.name, tell("audit.no-header"))
        names = joined(", ", *(tell(f"audit.column-{role}") for role in near.lacking))
        raise unusable(near.place(near.rows[0][0]), tell("audit.column-lacking", name=names))
    read = {id(header.table) for header in whole}
    problems.warnings += [say("sheet-skipped", file=t.place) for t, _ in found if id(t) not in read]
    return list(without_our_sums(whole, problems))


class _BilledAmounts:
    """Those of all the file's tables, by point and month."""

    def __init__(self, problems: Problems) -> None:
        self.points: dict[str, BilledMonths] = {}
        self.if_unknown: dict[str, str] = {}
        self._problems = problems
        self._spellings: dict[str, str] = {}
        self._month_totals: list[tuple[BilledHeader, TableAmount]] = []
        self._mixed: set[tuple[str, Month]] = set()

    def add(self, table: BilledRows) -> None:
        header = table.header
        self._month_totals += [(header, entry) for entry in table.month_totals]
        for entry in table.entries:
            rows = self._rows_of(entry)
            if entry.amount is None:
                continue
            kind, name = _line_called(entry.label)
            if name and not kind and name not in self.if_unknown:
                place = header.place(entry.row, header.index_of["kind"])
                cause = joined(
                    "", tell("audit.not-a-kind", text=quoted(name)), did_you_mean(name, KINDS)
                )
                self.if_unknown[name] = printable(at_place(place, cause))
            if rows and bool(rows[0].kind or rows[0].name) != bool(entry.label):
                self._refuse_mixed(header, entry)
            rows.append(BilledRow(entry.customer, kind, name, cents(entry.amount)))

    def _rows_of(self, entry: TableAmount) -> list[BilledRow]:
        point = self._spellings.setdefault(canonical(entry.point), entry.point)
        return self.points.setdefault(point, {}).setdefault(entry.month, [])

    def _refuse_mixed(self, header: BilledHeader, entry: TableAmount) -> None:
        """An amount with no kind, beside others with one, may be their total or one more line."""
        if (entry.point, entry.month) not in self._mixed:
            self._mixed.add((entry.point, entry.month))
            cause = tell("audit.kinds-mixed", point=entry.point, month=entry.month)
            self._problems.add(header.place(entry.row), cause)

    def add_month_totals(self) -> None:
        """One that stands alone is the month's amount. Beside other rows, it only checks them."""
        alone = [entry for _, entry in self._month_totals if not self._rows_of(entry)]
        wrong = []
        for header, entry in self._month_totals:
            rows = self._rows_of(entry)
            own = [row.amount for row in rows if row.customer == entry.customer]
            sums = sum(own, NO_MONEY), sum((row.amount for row in rows), NO_MONEY)
            if rows and entry.amount is not None and cents(entry.amount) not in sums:
                where = {"file": header.table.place, "row": entry.row, "name": entry.point}
                wrong.append(say("table-total-wrong", **where, total=entry.amount, sum=sums[1]))
        self._problems.warnings += wrong[:_MOST_NAMED]
        for entry in alone:
            if entry.amount is not None:
                self._rows_of(entry).append(
                    BilledRow(entry.customer, None, None, cents(entry.amount))
                )

    def months(self, file: str) -> list[Month]:
        if not (named := {month for billed in self.points.values() for month in billed}):
            raise unusable(file, tell("audit.no-rows"))
        first, last = min(named), max(named)
        if last.ordinal - first.ordinal >= MOST_MONTHS:
            cause = tell("audit.too-many-months", first=first, last=last, most=MOST_MONTHS)
            raise unusable(file, cause)
        return first.through(last)


def _line_called(label: str) -> tuple[Kind | None, str | None]:
    """Only the store can tell whether a name is that of a levy or of an agreed charge."""
    kind = kind_named(label)
    return kind, label if label and label != kind else None
