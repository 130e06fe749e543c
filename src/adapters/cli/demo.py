"""The demo: made-up histories under the real decisions, an audit, a plan, a balance, an invoice."""

from importlib.resources import as_file, files
from pathlib import Path
from typing import Annotated

import typer

from ...domain.values.phrases import say
from ...locales import Language, tell
from ..invoices.pdf import invoice_pdf
from ..ledger import Ledger
from ..reports import audit, grids, plan
from ..reports.plan_page import page
from . import printing

app = typer.Typer()

_SHOWN = ("started", "rk-agreed", "rk-type-changed", "trial-started", "mrk-reduced")


@app.command()
def demo(
    context: typer.Context,
    report: Annotated[Path, typer.Option(help="Where to write its report.")] = Path(
        "kapacita-demo.html"
    ),
) -> None:
    """Replay made-up histories under the real decisions."""
    lang = context.obj.lang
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
        printing.say(f"{foundry}\n\n{printing.as_table(year, lang, titled=False)}\n")
        printing.say(
            printing.as_sentences(
                [r.model_copy(update={"file": None}) for r in result.refusals], lang
            )
        )
        (correction,) = ledger.corrections(point="SKI-LIFT")
        printing.say(f"\n{lift}\n\n{correction.why[1].text(lang)}")
        months = sorted({line.month for line in correction.lines})
        sums = tuple(
            sum(x.amount for x in correction.lines if x.month == month) for month in months
        )
        printing.say(
            printing.as_table(
                grids.Grid("corrections", [f"{m[5:]}/{m[2:4]}" for m in months], [sums]),
                lang,
                titled=False,
            )
        )
        total, due = grids.text(correction.total, lang), grids.text(correction.due, lang)
        printing.say(
            f"{grids.label('correction', lang)} #{correction.number}: {total} €. "
            f"{grids.label('due', lang)}: {due}.\n"
        )
        printing.write(ledger.report(point="FOUNDRY", lang=lang), report)
        for name, part in (("audit", audit_foundry), ("plan", plan_foundry)):
            said = part(ledger, report.with_name(f"{report.stem}-{name}.html"), lang)
            printing.say("\n".join([*said, ""]))
    printing.say(f"{tell('demo.closing', report=report)}\n")
    with (
        Ledger.in_memory(by="demo") as ledger,
        as_file(files("kapacita.adapters.demo") / "park.jsonl") as history,
    ):
        ledger.load(history)
        _a_balance(ledger, report.with_name(f"{report.stem}-balance.html"), lang)
        _an_invoice(ledger, report.with_name(f"{report.stem}-invoice.pdf"), lang)


def _a_balance(ledger: Ledger, path: Path, lang: Language) -> None:
    printing.write(ledger.balance_report("2027-01", lang=lang), path)
    (january,) = ledger.balance("2027-01")
    losses = {"kwh": january.losses_kwh, "percent": january.losses_percent}
    printing.say(say("demo.balance", **losses, file=path).text(lang))


def _an_invoice(ledger: Ledger, path: Path, lang: Language) -> None:
    (invoice,) = ledger.invoices()
    printing.write(invoice_pdf(invoice), path)
    sums = {"net": invoice.net, "vat": invoice.total - invoice.net, "total": invoice.total}
    shown = {name: grids.text(amount, lang) for name, amount in sums.items()}
    printing.say(tell("demo.invoice", number=invoice.number, **shown))
    printing.say(tell("demo.invoice-file", file=path))


def audit_foundry(ledger: Ledger, report_path: Path, lang: Language) -> list[str]:
    """Audit what a made-up old system billed to the foundry, and write the audit's report."""
    with as_file(files("kapacita.adapters.demo") / "billed.csv") as path:
        found = ledger.audit(path)
    printing.write(audit.page(found, found.differences, lang), report_path)
    explained = (each for each in found.differences if each.causes)
    largest = max(explained, key=lambda each: each.difference)
    example = say(
        "audit.demo-example",
        month=largest.month,
        what=f"@kind.{largest.kind}",
        amount=f"{largest.difference:f}",
    )
    return [
        grids.text([say("audit.demo"), *audit.verdict(found)[1:]], lang),
        grids.text([example, largest.causes[0].why], lang),
        grids.text(say("audit.demo-report", file=report_path), lang),
    ]


def plan_foundry(ledger: Ledger, report_path: Path, lang: Language) -> list[str]:
    """Plan the foundry's 2019 from its peaks of 2018, and write the plan's report."""
    found = ledger.plan("FOUNDRY", "2019", on="2018-12-01")
    printing.write(page(found, ledger.head(known_at=found.position), lang), report_path)
    said = (
        say("plan.demo"),
        plan.summary(found),
        say("plan.demo-report", count=len(found.requests), file=report_path),
    )
    return [phrase.text(lang) for phrase in said]
