"""The demo's plan: the foundry's 2019, if its peaks are those of 2018."""

from pathlib import Path

from ...domain.values.phrases import say
from ...locales import Language
from ..ledger import Ledger
from ..reports import plan as report
from ..reports.plan_page import page
from . import output as out


def lines(ledger: Ledger, report_path: Path, lang: Language) -> list[str]:
    """The ledger holds the demo's history. The plan's report is written to `report_path`."""
    plan = ledger.plan("FOUNDRY", "2019", on="2018-12-01")
    out.write(page(plan, ledger.head(known_at=plan.position), lang), report_path)
    said = (
        say("plan.demo"),
        report.summary(plan),
        say("plan.demo-report", count=len(plan.requests), file=report_path),
    )
    return [phrase.text(lang) for phrase in said]
