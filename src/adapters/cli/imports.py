"""The commands for histories and meter files, and the options with which those are read."""

import inspect
from collections.abc import Callable, Iterator
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from ...application.requests.outcomes import ImportResult
from ...domain.errors import InputError
from ...domain.layouts import Layout
from ...domain.values.phrases import say
from ...locales import Language, tell
from ..files.targets import refuse_to_overwrite
from ..imports.meter_summary import read_meter
from ..ledger import Ledger
from ..reports import grids
from ..tables.files import expanded
from ..tables.options import FileOptions
from . import bills, printing
from .app import REFUSED, opened, progress
from .options import DryRun, Files, Format, Months, Output, SaveLayout, read_months

app = typer.Typer()

_FILE_OPTIONS: dict[str, tuple[Any, str]] = {
    "point": (str, "Whose data a meter file holds."),
    "encoding": (str, "Where the text leaves it open, such as windows-1250."),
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
    "ignore_column": (list[str], "A column that bears on no amount. May be repeated."),
    "layout": (str, "Read with the options of this saved layout."),
}
_METAVARS = {
    "multiplier": "N",
    "valid_status": "TEXT",
    "column": "ROLE=HEADING",
    "ignore_column": "HEADING",
    "layout": "NAME",
}


def reads_files(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command an option for each field of FileOptions, and pass them on as `options`."""

    @wraps(command)
    def with_options(**given: Any) -> None:

        files = list(expanded(given["files"]))
        for target in ("output", "report"):
            refuse_to_overwrite(given.get(target), files, store=given["context"].obj.db)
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


def _has_a_store(context: typer.Context) -> bool:
    db = context.obj.db
    return bool(db) and ("://" in db or Path(db).exists())


def _saved_layouts(context: typer.Context) -> list[Layout]:
    """A command that needs no store still reads a file as an import into the store would."""
    if not _has_a_store(context):
        return []
    with opened(context) as ledger:
        return ledger.layouts()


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

    lang, layouts = context.obj.lang, _saved_layouts(context)
    with progress() as advance, Ledger.in_memory(by=context.obj.by, progress=advance) as ledger:
        result = ledger.load(*files, options=options, confirmed=yes, replay=True, layouts=layouts)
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
    save_layout: SaveLayout = None,
    dry_run: DryRun = False,
    format: Format = None,
    output: Output = None,
) -> None:
    """Store histories and meter files, all or nothing."""

    lang = context.obj.lang
    with opened(context, create=True, dry_run=dry_run) as ledger:
        result = ledger.load(
            *files,
            options=options,
            force=force,
            confirmed=yes,
            dry_run=dry_run,
            save_layout=save_layout,
        )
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
    lang, said = context.obj.lang, [tell("done.wrote", file=file)]
    with opened(context) if month or _has_a_store(context) else Ledger.in_memory() as ledger:
        sheet = ledger.reading_sheet(month)
        printing.write(ledger.template(sheet.month, lang=lang), file)
    if sheet.due or month:
        said.append(say("template.prepared", count=len(sheet.due), month=sheet.month).text(lang))
    printing.say(" ".join(said))


@app.command("layouts")
def list_layouts(
    context: typer.Context,
    forget: Annotated[str | None, typer.Option(help="Forget this layout.", metavar="NAME")] = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """List the saved layouts of files, with their headers and options."""

    with opened(context) as ledger:
        if forget is not None:
            ledger.forget_layout(forget)
        saved = ledger.layouts()
    rows = [
        (each.name, " | ".join(map("; ".join, each.headers)), " ".join(_as_typed(each)))
        for each in saved
    ]
    grid = grids.Grid("layouts", ("layout", "headings", "file_options"), rows)
    printing.show(saved, [grid], context.obj.lang, format, output)


def _as_typed(layout: Layout) -> Iterator[str]:
    for name, given in layout.options.items():
        option = name.replace("_", "-")
        for value in given if isinstance(given, tuple) else [given]:
            if isinstance(value, bool):
                yield f"--{option}" if value else f"--no-{option}"
            else:
                yield f'--{option} "{value}"'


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
            layouts=_saved_layouts(context),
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
