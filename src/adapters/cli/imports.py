"""The commands for histories and meter files, and the options with which those are read."""

import inspect
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from ...application.requests.outcomes import ImportResult
from ...domain.errors import InputError
from ...domain.values.phrases import say
from ...locales import Language, tell
from ..files.targets import refuse_to_overwrite
from ..imports.meter_summary import read_meter
from ..ledger import Ledger
from ..reports import grids
from ..reports.template import template
from ..rulebooks.files import bundled, load_rulebook
from ..tables.options import FileOptions
from . import bills, printing
from .app import REFUSED, opened, progress
from .options import DryRun, Files, Format, Months, Output, read_months

app = typer.Typer()

_FILE_OPTIONS: dict[str, tuple[Any, str]] = {
    "point": (str, "Whose data a meter file holds."),
    "encoding": (str, "If neither Unicode nor windows-1250."),
    "decimal": (Literal[".", ","], "The decimal mark, where numbers leave it open."),
    "point_column": (str, "An unknown layout's column of points."),
    "date_column": (str, "Its column of days, if apart from the time."),
    "time_column": (str, "Its column of time stamps."),
    "value_column": (str, "Its column of offtake."),
    "status_column": (str, "Its column of each value's status."),
    "unit": (Literal["kW", "kWh", "MW", "MWh", "W", "Wh"], "Of its values."),
    "stamps": (Literal["start", "end"], "Whether stamps start or end a quarter-hour."),
    "includes_losses": (bool, "Whether the profile has transformer losses in it."),
    "multiplier": (str, "Multiply a meter file's values by this ratio; 1 if they are real."),
    "clock": (Literal["local", "winter", "utc"], "Of stamps with no zone; local by default."),
    "cumulative": (bool, "Whether values are the states of a register that only rises."),
    "valid_status": (list[str], "A status that marks a valid value. May be repeated."),
    "column": (list[str], "ROLE=HEADING, such as kvar=Q+. May be repeated."),
}
_METAVARS = {"multiplier": "N", "valid_status": "TEXT", "column": "ROLE=HEADING"}


def reads_files(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command an option for each field of FileOptions, and pass them on as `options`."""

    @wraps(command)
    def with_options(**given: Any) -> None:

        for target in ("output", "report"):
            refuse_to_overwrite(given.get(target), given["files"], store=given["context"].obj.db)
        chosen = {name: given.pop(name) for name in _FILE_OPTIONS}
        command(**given, options=FileOptions(**chosen))

    signature = inspect.signature(command)
    parameters = [p for p in signature.parameters.values() if p.name != "options"] + [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[
                kind | None, typer.Option(help=about, metavar=_METAVARS.get(name))
            ],
        )
        for name, (kind, about) in _FILE_OPTIONS.items()
    ]
    with_options.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_options.__annotations__ = {p.name: p.annotation for p in parameters}
    return with_options


Yes = Annotated[bool, typer.Option("--yes", help="Stand by every command that is doubted.")]


def _remarks(result: ImportResult, lang: Language) -> None:

    printing.warn(result.warnings, lang)
    printing.warn(
        (tell("import.skipped", file=name) for name in result.skipped),
        lang,
    )
    printing.report_failures(result.failed)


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

    lang = context.obj.lang
    with progress() as advance, Ledger.in_memory(by=context.obj.by, progress=advance) as ledger:
        result = ledger.load(*files, options=options, confirmed=yes, replay=True)
        statements, corrections = ledger.statements(months), ledger.corrections()
        tests = ledger.year_tests()
        if report:
            points = ledger.points()
            point = options.point or (points[0] if len(points) == 1 else None)
            printing.write(ledger.report(point=point, months=months, lang=lang), report)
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
    for_people = "\n".join(filter(None, (printing.as_sentences(result.refusals, lang), summary)))
    printing.show(
        result, [grids.refusals(result.refusals)], lang, format, output, for_people=for_people
    )
    raise typer.Exit(REFUSED if result.refusals or result.failed else 0)


@app.command("template")
def write_template(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="Such as history.xlsx.")],
    month: Annotated[
        str | None,
        typer.Option(
            help="Of the readings; by default the first one not yet read.", callback=read_months
        ),
    ] = None,
) -> None:
    """Write a workbook to fill in; with --db, next month's readings too."""

    if file.exists():
        raise InputError(tell("template.exists", file=file))
    if file.suffix.lower() in (".csv", ".xls", ".ods"):
        raise InputError(tell("template.is-xlsx", file=file))
    rates = {rate for number in bundled() for rate in load_rulebook(number).rates}
    db, due, said = context.obj.db, None, [tell("done.wrote", file=file)]
    if month or (db and ("://" in db or Path(db).exists())):
        with opened(context) as ledger:
            sheet = ledger.reading_sheet(month)
        due, rates = sheet.due or None, set(sheet.rates)
        if due or month:
            prepared = say("template.prepared", count=len(sheet.due), month=sheet.month)
            said.append(prepared.text(context.obj.lang))
    printing.write(template(context.obj.lang, bundled(), sorted(rates), due), file)
    printing.say(" ".join(said))


@app.command()
@reads_files
def meter(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(help="Quarter-hour data.")],
    options: Any,
    low_band_hours: Annotated[str | None, typer.Option(help="Split energy: 22:00-06:00.")] = None,
    blocked_hours: Annotated[str | None, typer.Option(help="Also the peak within these.")] = None,
    group: Annotated[
        str | None, typer.Option(help="Also all points' summed peak, so named.")
    ] = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show what meter files hold, by point and month."""

    settings = context.obj
    with progress() as advance:
        found = read_meter(
            *files,
            options=options,
            low_band_hours=low_band_hours,
            blocked_hours=blocked_hours,
            group=group,
            workers=settings.workers,
            scheduler=settings.scheduler,
            wait=settings.wait,
            progress=advance,
        )
    printing.warn(found.warnings, settings.lang)
    columns = (
        "point month max_kw max_at kwh kwh_nt max_kw_blocked kvarh kvarh_supplied kwh_delivered "
        "max_kw_delivered intervals expected_intervals estimated_intervals"
    )
    value = [{k: v for k, v in vars(month).items() if v is not None} for month in found.months]
    printing.show(
        value, [grids.of_records("meter", columns, found.months)], settings.lang, format, output
    )
