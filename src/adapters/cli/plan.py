"""The subcommand that finds the cheapest lawful RK."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...locales import Language
from . import dates
from .app import KnownAt, Output, app, choice, opened

if TYPE_CHECKING:
    from ...projections.plan.result import Plan

    Formats = str
    Marks = str
else:
    Formats = choice("PlanFormats", "table json csv csv-sk xlsx ics html")
    Marks = choice("Marks", ". ,")


@app.command()
def plan(
    context: typer.Context,
    point: Annotated[str, typer.Argument(help="The delivery point.")],
    months: Annotated[
        str,
        typer.Option(
            "--months", "--month", help="2019, or 2019-01..2019-06.", callback=dates.months
        ),
    ],
    on: Annotated[
        str | None, typer.Option(help="The first day on which the customer can ask.")
    ] = None,
    peaks: Annotated[
        Path | None,
        typer.Option(help="A table of month, max_kw and kwh; by default a year earlier."),
    ] = None,
    no_overruns: Annotated[
        bool, typer.Option("--no-overruns", help="Accept no overrun, even a cheaper one.")
    ] = False,
    margin: Annotated[
        str, typer.Option(help="Raise the peaks by so many per cent.", metavar="PERCENT")
    ] = "0",
    encoding: Annotated[
        str | None, typer.Option(help="Of the peaks, if neither Unicode nor windows-1250.")
    ] = None,
    decimal: Annotated[
        Marks | None, typer.Option(help="The decimal mark, where numbers leave it open.")
    ] = None,
    known_at: KnownAt = None,
    format: Annotated[
        Formats | None, typer.Option(help="By default a table, or as --output's ending says.")
    ] = None,
    output: Output = None,
) -> None:
    """Find the cheapest lawful RK for a point's expected peaks."""
    from ..files.targets import refuse_to_overwrite
    from ..reports import plan as report
    from ..tables.options import FileOptions
    from . import output as out

    lang = context.obj.lang
    is_a_page = output and output.suffix.lower() in (".html", ".htm")
    format = "html" if is_a_page and not format else out.chosen(format, output)
    refuse_to_overwrite(output, [peaks] if peaks else [])
    with opened(context) as ledger:
        found = ledger.plan(
            point,
            months,
            on=dates.day(on),
            peaks=peaks,
            overruns=not no_overruns,
            margin=margin,
            options=FileOptions(encoding=encoding, decimal=getattr(decimal, "value", None)),
            known_at=known_at,
        )
        mark = ledger.head(known_at=found.position)
    if format in ("csv", "csv-sk", "ics"):  # they have no place for notes
        out.warn(found.notes, lang)
    if format == "html":
        from ..reports.plan_page import page

        out.write(page(found, mark, lang), output)
    elif format == "ics":
        from ..reports.ical import as_calendar

        out.write(as_calendar(report.deadlines(found), lang), output)
    else:
        tables = [report.months(found), report.requests(found), report.notes(found)]
        tables += [report.alternatives(found)] if found.alternatives else []
        text = _for_people(found, lang) if format == "table" else None
        out.show(report.for_programs(found), tables, lang, format, output, for_people=text)


def _for_people(found: "Plan", lang: Language) -> str:
    from ..reports import plan as report
    from ..reports.grids import label
    from .output import as_table
    from .terminal import one_line

    parts = [
        one_line(report.summary(found).text(lang)),
        as_table(report.months_for_people(found), lang),
        as_table(report.requests(found), lang),
        "\n".join(one_line(note.text(lang)) for note in found.notes),
    ]
    if found.alternatives:
        parts.append(f"{as_table(report.alternatives(found), lang)}\n{label('plan_basis', lang)}")
    return "\n\n".join(parts)
