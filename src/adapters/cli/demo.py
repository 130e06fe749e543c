"""The demo: made-up histories under the real decisions."""

from importlib.resources import as_file, files
from pathlib import Path

from ...locales import Language, tell
from ..invoices.pdf import invoice_pdf
from ..ledger import Ledger
from ..reports import grids
from . import demo_audit, demo_plan
from . import output as out

_SHOWN = ("started", "rk-agreed", "rk-type-changed", "trial-started", "mrk-reduced")


def run(report: Path, lang: Language) -> None:
    foundry, lift = tell("demo.foundry"), tell("demo.lift")
    with (
        Ledger.in_memory(by="demo") as ledger,
        as_file(files("kapacita.adapters.demo") / "history.jsonl") as path,
    ):
        result = ledger.load(path)
        billed = ledger.statements("2018", point="FOUNDRY")
        changes = {
            entry.data["effective"][:7]: grids.Word(entry.event, "event")
            for entry in ledger.history("FOUNDRY")
            if entry.event.partition(".")[2] in _SHOWN
        }
        year = grids.of_records(
            "statements",
            "month regime billable_rk rk_type overrun total what",
            billed,
            billable_rk=lambda s: grids.capacity(s.billable_rk),
            regime=lambda s: grids.Word(s.regime),
            overrun=lambda s: sum(x.amount for x in s.lines if x.kind.endswith("overrun")) or None,
            what=lambda s: changes.get(s.month),
        )
        out.say(f"{foundry}\n\n{out.as_table(year, lang, titled=False)}\n")
        out.say(
            out.as_sentences([r.model_copy(update={"file": None}) for r in result.refusals], lang)
        )
        (correction,) = ledger.corrections(point="SKI-LIFT")
        out.say(f"\n{lift}\n\n{correction.why[1].text(lang)}")
        months = sorted({line.month for line in correction.lines})
        sums = tuple(
            sum(x.amount for x in correction.lines if x.month == month) for month in months
        )
        out.say(
            out.as_table(
                grids.Grid("corrections", [f"{m[5:]}/{m[2:4]}" for m in months], [sums]),
                lang,
                titled=False,
            )
        )
        total, due = grids.text(correction.total, lang), grids.text(correction.due, lang)
        out.say(
            f"{grids.label('correction', lang)} #{correction.number}: {total} €. "
            f"{grids.label('due', lang)}: {due}.\n"
        )
        out.write(ledger.report(point="FOUNDRY", lang=lang), report)
        for name, part in (("audit", demo_audit), ("plan", demo_plan)):
            said = part.lines(ledger, report.with_name(f"{report.stem}-{name}.html"), lang)
            out.say("\n".join([*said, ""]))
    out.say(f"{tell('demo.closing', report=report)}\n")
    _an_invoice(report.with_name(f"{report.stem}-invoice.pdf"), lang)


def _an_invoice(path: Path, lang: Language) -> None:
    with (
        Ledger.in_memory(by="demo") as ledger,
        as_file(files("kapacita.adapters.demo") / "park.jsonl") as history,
    ):
        ledger.load(history)
        (invoice,) = ledger.invoices()
    out.write(invoice_pdf(invoice), path)
    sums = {"net": invoice.net, "vat": invoice.total - invoice.net, "total": invoice.total}
    shown = {name: grids.text(amount, lang) for name, amount in sums.items()}
    out.say(tell("demo.invoice", number=invoice.number, **shown))
    out.say(tell("demo.invoice-file", file=path))
