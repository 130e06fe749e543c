"""The demo: made-up histories under the real decisions."""

from importlib.resources import as_file, files
from pathlib import Path

from ...locales import Language
from ..ledger import Ledger
from ..reports import grids
from . import output as out

_SHOWN = ("started", "rk-agreed", "rk-type-changed", "trial-started", "mrk-reduced")
_STORIES = {
    "en": (
        "A foundry on VN, under 0101/2017/E: 12 → 3 → 1, a trial, and a lower MRK",
        "A ski lift on NN, under 0234/2014/E: a year on Adapt that fails its test",
        "The histories are made up. Every line is explained in {report}",
    ),
    "sk": (
        "Zlieváreň na VN podľa 0101/2017/E: 12 → 3 → 1, skúšobná prevádzka a nižšia MRK",
        "Lyžiarsky vlek na NN podľa 0234/2014/E: rok s tarifou Adapt bez splnenia podmienok",
        "Údaje sú vymyslené. Každú položku vysvetľuje {report}",
    ),
}


def run(report: Path, lang: Language) -> None:
    foundry, lift, closing = _STORIES[lang]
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
        out.say(closing.format(report=report))
