"""The subcommands that take histories and meter files: replaying and importing."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import dates
from .app import REFUSED, DryRun, Files, Format, Months, Output, app, opened, progress
from .file_options import reads_files

if TYPE_CHECKING:
    from ...application.requests.outcomes import ImportResult
    from ...locales import Language


Yes = Annotated[bool, typer.Option("--yes", help="Stand by every command that is doubted.")]


def _remarks(result: "ImportResult", lang: "Language") -> None:
    from ...locales import tell
    from . import output as out

    out.warn(result.warnings, lang)
    out.warn(
        (tell("import.skipped", file=name) for name in result.skipped),
        lang,
    )
    out.report_failures(result.failed)


@app.command()
def demo(
    context: typer.Context,
    report: Annotated[Path, typer.Option(help="Where to write its report.")] = Path(
        "kapacita-demo.html"
    ),
) -> None:
    """Replay made-up histories under the real decisions."""
    from .demo import run

    run(report, context.obj.lang)


@app.command()
@reads_files
def replay(
    context: typer.Context,
    files: Files,
    options: Any,
    months: Months = None,
    format: Format = None,
    output: Output = None,
    report: Annotated[Path | None, typer.Option(help="Also write an HTML report.")] = None,
    yes: Yes = False,
) -> None:
    """Bill histories and meter files in memory, storing nothing."""
    from ..ledger import Ledger
    from . import bills
    from . import output as out

    lang = context.obj.lang
    with progress() as advance, Ledger.in_memory(by=context.obj.by, progress=advance) as ledger:
        result = ledger.load(*files, options=options, confirmed=yes, replay=True)
        statements, corrections = ledger.statements(months), ledger.corrections()
        tests = ledger.year_tests()
        if report:
            points = ledger.points()
            point = options.point or (points[0] if len(points) == 1 else None)
            out.write(ledger.report(point=point, months=months, lang=lang), report)
    _remarks(result, lang)
    bills.show(bills.Bill(statements, corrections, result.refusals, tests), lang, format, output)
    raise typer.Exit(REFUSED if result.refusals or result.failed else 0)


@app.command("import")
@reads_files
def import_(
    context: typer.Context,
    files: Files,
    options: Any,
    force: Annotated[
        bool, typer.Option("--force", help="Enter files and rows that were imported before.")
    ] = False,
    yes: Yes = False,
    dry_run: DryRun = False,
    format: Format = None,
    output: Output = None,
) -> None:
    """Store histories and meter files, all or nothing."""
    from ...locales import tell
    from ..reports import grids
    from . import output as out

    lang = context.obj.lang
    with opened(context, create=True, dry_run=dry_run) as ledger:
        result = ledger.load(*files, options=options, force=force, confirmed=yes, dry_run=dry_run)
        result.warnings += [
            w for w in ledger.warnings() if w.key == "rulebook-ends" and w not in result.warnings
        ]
    _remarks(result, lang)
    counts = {"accepted": result.accepted, "refused": len(result.refusals)}
    summary = tell("import.done", **counts, repeated=result.repeated, documents=result.documents)
    summary += f" {tell('done.request-dry-run')}" if dry_run else ""
    for_people = "\n".join(filter(None, (out.as_sentences(result.refusals, lang), summary)))
    out.show(result, [grids.refusals(result.refusals)], lang, format, output, for_people=for_people)
    raise typer.Exit(REFUSED if result.refusals or result.failed else 0)


@app.command()
def template(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="Such as history.xlsx.")],
    month: Annotated[
        str | None,
        typer.Option(
            help="Of the readings; by default the first one not yet read.", callback=dates.months
        ),
    ] = None,
) -> None:
    """Write a workbook to fill in; with --db, next month's readings too."""
    from ...domain.errors import InputError
    from ...domain.values.phrases import say
    from ...locales import tell
    from ..reports.template import template
    from ..rulebooks.files import bundled, load_rulebook
    from . import output as out

    if file.exists():
        raise InputError(tell("template.exists", file=file))
    if file.suffix.lower() in (".csv", ".xls", ".ods"):
        raise InputError(tell("template.is-xlsx", file=file))
    rates = {rate for number in bundled() for rate in load_rulebook(number).rates}
    db, due, said = context.obj.db, None, [tell("done.wrote", file=file)]
    if month or (db and ("://" in db or Path(db).exists())):
        with opened(context) as ledger:
            sheet = ledger.reading_sheet(month)
        due, rates = sheet.due or None, sheet.rates
        if due or month:
            prepared = say("template.prepared", count=len(sheet.due), month=sheet.month)
            said.append(prepared.text(context.obj.lang))
    out.write(template(context.obj.lang, bundled(), sorted(rates), due), file)
    out.say(" ".join(said))
