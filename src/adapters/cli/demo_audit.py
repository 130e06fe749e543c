"""The demo's audit: what a made-up old system billed to the demo's foundry."""

from importlib.resources import as_file, files
from pathlib import Path

from ...domain.values.phrases import say
from ...locales import Language
from ..ledger import Ledger
from ..reports import audit as report
from ..reports.grids import text
from .output import write


def lines(ledger: Ledger, report_path: Path, lang: Language) -> list[str]:
    """`ledger` holds the demo's history. The report is written to `report_path`."""
    with as_file(files("kapacita.adapters.demo") / "billed.csv") as path:
        found = ledger.audit(path)
    write(report.page(found, found.differences, lang), report_path)
    explained = (each for each in found.differences if each.causes)
    largest = max(explained, key=lambda each: each.difference)
    example = say(
        "audit.demo-example",
        month=largest.month,
        what=f"@kind.{largest.kind}",
        amount=f"{largest.difference:f}",
    )
    return [
        text([say("audit.demo"), *report.verdict(found)[1:]], lang),
        text([example, largest.causes[0].why], lang),
        text(say("audit.demo-report", file=report_path), lang),
    ]
