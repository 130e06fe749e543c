"""Invoices as PDF, beside bare Typst setting as many plain pages."""

import json
import re
import time
from datetime import date
from decimal import Decimal
from statistics import median

import typst
from kapacita.adapters.invoices.pdf import PdfWriter, bundled_template
from kapacita.adapters.invoices.pdf_data import template_data
from kapacita.domain.documents import MeterLine, States
from kapacita.domain.invoices import Invoice, InvoiceLine, Party, Supply, vat_on
from kapacita.domain.values.quantities import cents

from .measuring import Row, python, same

# The same invoice's parties, dates, lines and total, in Typst's default style. It has no QR code,
# meters, table of VAT or page number, and its data is ready before the clock starts.
PLAIN = r"""
#let it = json(bytes(sys.inputs.invoice))
= #it.title #it.number
#for party in (it.seller, it.buyer) [
  #party.name \ #party.address.join(", ") \ #party.ico #party.dic #party.vat_id #parbreak()
]
#it.issued #it.supplied #it.due #it.iban
#let cells(line) = (line.item, line.quantity, line.unit, line.price, line.vat, line.amount)
#table(columns: 6, ..it.points.first().lines.map(cells).flatten())
*#it.total €*
"""
JANUARY = {"first": date(2027, 1, 1), "last": date(2027, 1, 31)}


def _party(name, n, **more):
    ids = {"ico": f"{36000000 + n}", "dic": f"{2020000000 + n}", "vat_id": f"SK{2020000000 + n}"}
    address = {"street": f"Továrenská {n}", "city": "Žilina", "postcode": "01001"}
    return Party(party=f"Z{n}", name=name, **ids, **address, **more)


def _point(n):
    """Its figures are its own, so that Typst's cache cannot answer for them."""
    kwh, rk, where = Decimal(9000 + 40 * n), Decimal(100 + n), {"document": n, "point": f"P{n}"}
    states = States(state_from=n, state_until=n + kwh / 40, multiplier=40)
    meters = [MeterLine(meter=f"E{n}", states=states, kwh=kwh, **JANUARY)]
    terms = {"rate": "X2", "billable_rk": rk, "unit": "kW", "rk_type": 12, "max_kw": rk - 7}
    supply = Supply(customer=f"Z{n}", eic=f"24Z{n:013}", meters=meters, **where, **terms, **JANUARY)
    charges = [
        ("capacity", None, rk, "kW", Decimal("4.9417")),
        ("energy", None, kwh, "kWh", Decimal("0.010315")),
        ("losses", None, kwh, "kWh", Decimal("0.00455")),
        ("levy", "Systémové služby", kwh, "kWh", Decimal("0.0062976")),
        ("levy", "Jadrový fond", kwh, "kWh", Decimal("0.00327")),
    ]
    each = where | {"month": "2027-01", "vat_percent": 23}
    return supply, [
        InvoiceLine(kind=k, name=name, quantity=q, unit=u, price=p, amount=cents(q * p), **each)
        for k, name, q, u, p in charges
    ]


def _invoice(n, points=1):
    supplies, charged = zip(*map(_point, range(n, n + points)), strict=True)
    lines = [line for own in charged for line in own]
    net = sum(line.amount for line in lines)
    (vat,) = vat_on({Decimal(23): net})
    return Invoice(
        number=str(2027000001 + n),
        type="invoice",
        issued=date(2027, 2, 5),
        supplied=date(2027, 1, 31),
        due=date(2027, 2, 19),
        seller=_party("Priemyselný park, s.r.o.", 0, iban="SK3112000000198742637541"),
        buyer=_party(f"Nájomca {n}, s.r.o.", n + 1),
        documents=[supply.document for supply in supplies],
        supplies=supplies,
        lines=lines,
        vat=[vat],
        net=net,
        total=net + vat.amount,
    )


def write(count):
    writer = PdfWriter()
    for n in range(count):
        writer.write(_invoice(n))


def _pages(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def _processor_seconds(*sides):
    """Each side's median over three turns. Typst has threads, and all of theirs is counted."""

    def used(side):
        start = time.process_time()
        side()
        return time.process_time() - start

    turns = [[used(side) for side in sides] for _ in range(3)]
    return [median(column) for column in zip(*turns, strict=True)]


def beside_typst(folder, scale):
    count = max(int(1000 * scale), 100)
    (folder / "plain.typ").write_text(PLAIN, encoding="utf-8")
    writer, bare = PdfWriter(), typst.Compiler(folder / "plain.typ", ignore_system_fonts=True)
    invoices = [_invoice(n) for n in range(count)]
    ready = [json.dumps(template_data(each, "sk") | {"qr": None}) for each in invoices]

    def plain(data):
        return bare.compile(sys_inputs={"invoice": data}, pdf_tags=False)  # as ours

    same(_pages(writer.write(invoices[-1])), _pages(plain(ready[-1])), "pages")
    ours, theirs = _processor_seconds(
        lambda: all(map(writer.write, invoices)), lambda: all(map(plain, ready))
    )
    work = f"{count:,} invoices as PDF, beside as many plain pages of Typst"
    yield Row(work, f"{ours:.1f} s and {theirs:.1f} s of CPU", ours / theirs, "×", 2)

    (folder / "ours.typ").write_text(bundled_template(), encoding="utf-8")
    alone = typst.Compiler(folder / "ours.typ", ignore_system_fonts=True)
    whole = [{"invoice": json.dumps(template_data(each, "sk"))} for each in invoices]
    ours, theirs = _processor_seconds(
        lambda: all(map(writer.write, invoices)),
        lambda: all(alone.compile(sys_inputs=data, pdf_tags=False) for data in whole),
    )
    work = "the same, beside Typst setting our own pages from ready data"
    yield Row(work, f"{ours:.1f} s and {theirs:.1f} s of CPU", ours / theirs)

    run = "import sys; from benchmarks.invoice_pdf import write; write(int(sys.argv[1]))"
    many, few = (python("-c", run, str(n)).megabytes for n in (count, count // 10))
    work = "their peak memory, beside a tenth as many"
    yield Row(work, f"{many:.0f} MB and {few:.0f} MB", many / few, "×", 1.2)

    pending = [_invoice(200 * n, points=200) for n in range(4)]
    pages = _pages(writer.write(pending.pop()))
    ours, theirs = _processor_seconds(
        lambda: writer.write(pending.pop()), lambda: all(map(plain, ready[:pages]))
    )
    work = f"one invoice for 200 points, beside as many plain pages ({pages})"
    yield Row(work, f"{ours:.2f} s and {theirs:.2f} s of CPU", ours / theirs)
