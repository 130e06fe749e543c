"""The accountant's journal as tables. A credit note counts as negative here, so columns add up."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain
from typing import Any, get_args

from ...domain.documents import NAMED_KINDS, Kind
from ...domain.invoices import Invoice, InvoiceLine
from ...domain.values.quantities import NO_MONEY, ZERO
from ...locales import Language
from ..reports.grids import ColumnLabel, Grid, Word, label, text
from ..reports.spool import Spool, pages
from .wording import item

_KINDS = get_args(Kind)
_Item = tuple[Kind, str | None]
_Sums = defaultdict[Any, Decimal]
_HEAD = "invoice type issued_on supplied due operator party buyer ico dic vat_id corrects documents"
_LIFE = "cancels cancelled_by sent reason"
_LINE = "invoice point month kind name quantity unit price share vat_percent amount"


def _sums() -> _Sums:
    return defaultdict(lambda: NO_MONEY)


class Journal:
    """Its columns depend on all the invoices, so their rows wait in a temporary file."""

    def __init__(self, invoices: Iterable[Invoice], lang: Language, *, lines: bool = False) -> None:
        self._lang, self.count = lang, 0
        self._rows = Spool[tuple[tuple[object, ...], dict[Any, Decimal], tuple[object, ...]]]()
        self._lines = Spool[tuple[object, ...]]()
        self._totals = _sums()
        for invoice in invoices:
            self._add(invoice)
            self._lines.extend(_lines_of(invoice) if lines else ())

    def _add(self, it: Invoice) -> None:
        sums, buyer = _sums(), it.buyer
        sums["net"], sums["vat"], sums["total"] = it.net, it.total - it.net, it.total
        for rate in it.vat:
            sums["base", rate.percent], sums["vat", rate.percent] = rate.base, rate.amount
        for line in it.lines:
            sums[line.kind, line.name if line.kind in NAMED_KINDS else None] += line.amount
        for key, amount in sums.items():
            sums[key] = _signed(it, amount)
            self._totals[key] += sums[key]
        head = (
            *(it.number, Word(it.type), it.issued, it.supplied, it.due, it.seller.party),
            *(buyer.party, buyer.name, buyer.ico, buyer.dic, buyer.vat_id),
            *(", ".join(it.corrects), ", ".join(f"#{number}" for number in it.documents)),
        )
        sent = ", ".join(dict.fromkeys(Word(each.channel).text(self._lang) for each in it.sent))
        life = it.cancels, it.cancelled_by, sent, it.reason_in(self._lang)
        self._rows.extend([(head, dict(sums), life)])
        self.count += 1

    def _rates(self) -> list[Decimal]:
        return sorted(key[1] for key in self._totals if key[0] == "base")

    def _items(self) -> list[_Item]:
        found = (key for key in self._totals if key[0] in _KINDS)
        return sorted(found, key=lambda key: (_KINDS.index(key[0]), key[1] or ""))

    def _pages(self, more: dict[object, str]) -> Iterator[Grid]:
        columns: dict[object, str] = {"net": "net", "vat": "vat_amount", "total": "total", **more}
        for page in pages(self._rows):
            rows = [(*head, *map(sums.get, columns), *life) for head, sums, life in page]
            yield Grid("invoices", [*_HEAD.split(), *columns.values(), *_LIFE.split()], rows)

    def briefly(self) -> Iterator[Grid]:
        return self._pages({})

    def in_full(self) -> Iterator[Grid]:
        """With two columns for each rate of VAT, and one for each kind of line."""
        more: dict[object, str] = {}
        for rate in self._rates():
            for what in ("base", "vat"):
                said = f"{label(f'{what}_at', self._lang)} {text(rate, self._lang)} % €"
                more[what, rate] = ColumnLabel(f"{what}_{rate:f}", said)
        for kind, name in self._items():
            code = f"{kind}:{name}" if name else kind
            more[kind, name] = ColumnLabel(code, f"{item(kind, name, self._lang)} €")
        return self._pages(more)

    def by_rate(self) -> Grid:
        totals, rows = self._totals, list[tuple[object, ...]]()
        for rate in self._rates():
            base, vat = totals["base", rate], totals["vat", rate]
            rows.append((f"{text(rate, self._lang)} %", base, vat, base + vat))
        if untaxed := totals["net"] - sum(totals["base", rate] for rate in self._rates()):
            rows.append((Word("no-vat"), untaxed, NO_MONEY, untaxed))
        rows.append((Word("in-all"), totals["net"], totals["vat"], totals["total"]))
        return Grid("by_vat_rate", ["vat_rate", "net", "vat_amount", "total"], rows)

    def by_kind(self) -> Grid:
        rows: list[tuple[object, ...]] = [
            (item(*key, self._lang), self._totals[key]) for key in self._items()
        ]
        rows.append((Word("in-all"), self._totals["net"]))
        return Grid("by_kind_of_line", ["kind", "net"], rows)

    def lines(self) -> Iterator[Grid]:
        return (Grid("lines", _LINE.split(), page) for page in pages(self._lines))


def _signed(invoice: Invoice, value: Decimal) -> Decimal:
    return -value if invoice.type == "credit-note" and value else value


def _lines_of(it: Invoice) -> list[tuple[object, ...]]:
    return [
        (
            *(it.number, x.point, x.month, Word(x.kind, "kind"), x.name, *_quantity_of(it, x)),
            x.share and f"{x.share[0]} ÷ {x.share[1]}",
            *(x.vat_percent, _signed(it, x.amount)),
        )
        for x in it.lines
    ]


def _quantity_of(it: Invoice, line: InvoiceLine) -> tuple[object, ...]:
    """Return a line's quantity, unit and price. A new price for the same energy adds no kWh."""
    if line.unit == "piece" and line.after and line.after.unit == "kWh":
        return ZERO, Word("kWh"), None
    return _signed(it, line.quantity), Word(line.unit), line.price


def journal_sheets(journal: Journal) -> Iterator[Grid]:
    return chain(journal.in_full(), [journal.by_rate(), journal.by_kind()], journal.lines())
