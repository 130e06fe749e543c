"""The quantities as a table, and as a workbook with a sheet for each return."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from ...domain.returns import RETURNS
from ...domain.values.calendar import Month, in_runs
from ...domain.values.names import canonical
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import NO_MONEY, ZERO
from ...projections.network.balance import in_kwh
from ...projections.network.quantities import GroupKey, Quantity, QuantitySums
from ...projections.network.shares import Owed, Share
from ..reports.grids import Grid, Word, of_records

_OF_SUPPLIERS = "supplier point customer month rate max_kw kind name quantity unit price share net"


def _status(complete: bool) -> Word:
    return Word("complete" if complete else "incomplete")


def quantities_table(
    found: Iterable[Quantity], by: Sequence[str], title: str = "quantities"
) -> Grid:
    return of_records(
        title,
        f"{' '.join(by)} points kwh kwh_delivered net status",
        found,
        use=lambda each: Word(each.use),
        status=lambda each: _status(each.complete),
    )


def _by_kind(found: Iterable[Quantity], by: Sequence[str]) -> Grid:
    rows = [
        (*keys[: len(by)], Word(due.kind, "kind"), due.name, due.net)
        for each in found
        for keys in quantities_table([each], by).rows
        for due in each.by_kind
    ]
    return Grid("quantities_by_kind", (*by, "kind", "name", "net"), rows)


class Returns:
    """It sums the shares as they pass. Only the suppliers' lines are written one by one."""

    def __init__(self, months: list[Month], by: Sequence[GroupKey]) -> None:
        self._months, self._by = months, by
        self._asked = QuantitySums(*by)
        self._by_rate = QuantitySums("year", "use", "level", "rate")
        self._by_year, self._households = QuantitySums("year"), QuantitySums("year")
        self._by_month = QuantitySums("month")
        self._by_supplier = QuantitySums("month", "supplier", "use")
        self._customers: dict[tuple[int | None, str], set[str]] = {}
        self._levies: dict[tuple[Month, str, Decimal, str], tuple[Decimal, Decimal]] = {}

    def sheets(self, shares: Iterable[list[Share]]) -> Iterator[Grid]:
        yield from self._sheets()  # they are empty yet, and fix the order in the workbook
        for some in shares:
            for share in some:
                self._add(share)
            yield self._suppliers(some)
        yield from self._sheets()

    def _add(self, share: Share) -> None:
        for sums in self._asked, self._by_rate, self._by_year, self._by_month, self._by_supplier:
            sums.add(share)
        self._count_among("all-customers", share)
        if share.category.use == "household":
            self._households.add(share)
            self._count_among("all-households", share)
        for owed in share.owed:
            if owed.kind == "levy" and owed.quantity is not None:
                key = share.month, owed.name or "", owed.price or ZERO, owed.unit or ""
                base, net = self._levies.get(key, (ZERO, NO_MONEY))
                self._levies[key] = base + _base_of(owed), net + owed.amount

    def _count_among(self, whom: str, share: Share) -> None:
        self._customers.setdefault((share.month.year, whom), set()).add(canonical(share.customer))

    def _sheets(self) -> Iterator[Grid]:
        asked, by_rate = self._asked.quantities(), self._by_rate.quantities()
        yield self._headed(quantities_table(asked, self._by))
        yield self._headed(_by_kind(asked, self._by))
        keys = "year", "use", "level", "rate"
        yield self._headed(quantities_table(by_rate, keys, "return_regulator"), "regulator")
        yield self._headed(self._ministry(by_rate), "ministry")
        yield self._headed(self._suppliers([]), "suppliers")
        yield self._headed(self._bases_of_levies(), "levies", "nuclear_fund")
        yield self._headed(self._base_of_excise(), "excise")

    def _headed(self, grid: Grid, *returns: str) -> Grid:
        title = grid.title.replace("_", "-")
        first, last = self._months[0], self._months[-1]
        lines: list[Phrase | list[Phrase]] = [say(f"returns.title-{title}")]
        for name in returns:
            duty = RETURNS[name]
            key = f"returns.due-{name.replace('_', '-')}"
            period = {"year": last.year} if duty.is_yearly else {"month": last}
            lines.append(say(key, clause=duty.clause, day=duty.due(last), **period))
        period_said = [say("returns.months", months=in_runs(self._months))]
        is_whole = len(self._months) == 12 * (last.year - first.year + 1)
        if not is_whole and any(RETURNS[name].is_yearly for name in returns):
            period_said.append(say("returns.part-of-a-year"))
        return grid._replace(heading=[*lines, [*period_said, say(f"returns.about-{title}")]])

    def _ministry(self, by_rate: Sequence[Quantity]) -> Grid:
        def row(what: str, each: Quantity, customers: int | None) -> tuple[object, ...]:
            figures = customers, each.points, each.kwh, _status(each.complete)
            return each.year, Word(what), each.level, each.rate, *figures

        totals = {"all-customers": self._by_year, "all-households": self._households}
        rows = [
            row(whom, each, len(self._customers[each.year, whom]))
            for whom, sums in totals.items()
            for each in sums.quantities()
        ]
        rows += [row(each.use or "", each, None) for each in by_rate]
        columns = "year use level rate customers points kwh status"
        return Grid("return_ministry", columns.split(), rows)

    def _suppliers(self, shares: Iterable[Share]) -> Grid:
        rows = [
            (
                *(it.category.supplier, it.point, it.customer, it.month, it.category.rate),
                *(it.max_kw, Word(x.kind, "kind"), _detail(x), x.quantity, x.unit and Word(x.unit)),
                *(x.price, x.share and f"{x.share[0]} ÷ {x.share[1]}", x.amount),
                _status(it.complete),
            )
            for it in shares
            if it.category.supplier
            for x in it.owed
        ]
        return Grid("return_suppliers", [*_OF_SUPPLIERS.split(), "status"], rows)

    def _bases_of_levies(self) -> Grid:
        rows: list[tuple[object, ...]] = []
        for each in self._by_month.quantities():
            status = _status(each.complete)
            rows.append(
                (each.month, Word("all-offtake"), each.kwh, Word("kWh"), None, None, status)
            )
            rows += [
                (month, name, in_kwh(base), Word(unit), price, net, status)
                for (month, name, price, unit), (base, net) in sorted(self._levies.items())
                if month == each.month
            ]
        return Grid(
            "return_levies", ["month", "levy", "base", "unit", "price", "net", "status"], rows
        )

    def _base_of_excise(self) -> Grid:
        return of_records(
            "return_excise",
            "month supplier use points kwh mwh status",
            self._by_supplier.quantities(),
            supplier=lambda each: each.supplier or Word("no-supplier"),
            use=lambda each: Word(each.use),
            mwh=lambda each: each.kwh.scaleb(-3),
            status=lambda each: _status(each.complete),
        )


def _base_of(levy: Owed) -> Decimal:
    times, of = levy.share or (1, 1)
    return (levy.quantity or ZERO) * times / of


def _detail(owed: Owed) -> Word | str | None:
    if owed.quantity is None:
        return Word("after-test")
    return owed.name and (owed.name if owed.kind == "agreed-charge" else Word(owed.name))
