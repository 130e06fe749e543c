"""The command that finds the cheapest lawful RK."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from ...locales import Language
from ...projections.plan.result import Plan
from ..files.targets import refuse_to_overwrite
from ..reports import plan
from ..reports.grids import label
from ..reports.ical import as_calendar
from ..reports.plan_page import page
from ..tables.options import FileOptions
from . import printing
from .app import opened
from .options import (
    Columns,
    DecimalMark,
    Encoding,
    IgnoredColumns,
    KnownAt,
    LayoutName,
    Output,
    read_day,
    read_months,
)
from .terminal import one_line

app = typer.Typer()


@app.command("plan")
def find_plan(
    context: typer.Context,
    point: Annotated[str, typer.Argument(help="The delivery point.")],
    months: Annotated[
        str,
        typer.Option(
            "--months", "--month", help="2019, or 2019-01..2019-06.", callback=read_months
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
    encoding: Encoding = None,
    decimal: DecimalMark = None,
    column: Columns = None,
    ignore_column: IgnoredColumns = None,
    layout: LayoutName = None,
    known_at: KnownAt = None,
    format: Annotated[
        Literal["table", "json", "csv", "csv-sk", "xlsx", "ics", "html"] | None,
        typer.Option(help="By default a table, or as --output's ending says."),
    ] = None,
    output: Output = None,
) -> None:
    """Find the cheapest lawful RK for a point's expected peaks."""

    lang = context.obj.lang
    chosen = printing.chosen_or_a_page(format, output)
    refuse_to_overwrite(output, [peaks] if peaks else [])
    with opened(context) as ledger:
        found = ledger.plan(
            point,
            months,
            on=read_day(on),
            peaks=peaks,
            overruns=not no_overruns,
            margin=margin,
            options=FileOptions(
                encoding=encoding,
                decimal=decimal,
                column=column or (),
                ignore_column=ignore_column or (),
                layout=layout,
            ),
            known_at=known_at,
        )
        mark = ledger.head(known_at=found.position)
    if chosen in ("csv", "csv-sk", "ics"):  # they have no place for notes
        printing.warn(found.notes, lang)
    if chosen == "html":
        printing.write(page(found, mark, lang), output)
    elif chosen == "ics":
        printing.write(as_calendar(plan.deadlines(found), lang), output)
    else:
        tables = [plan.months(found), plan.requests(found), plan.notes(found)]
        tables += [plan.alternatives(found)] if found.alternatives else []
        text = _for_people(found, lang) if chosen == "table" else None
        printing.show(plan.for_programs(found), tables, lang, chosen, output, for_people=text)


def _for_people(found: Plan, lang: Language) -> str:

    parts = [
        one_line(plan.summary(found).text(lang)),
        printing.as_table(plan.months_for_people(found), lang),
        printing.as_table(plan.requests(found), lang),
        "\n".join(one_line(note.text(lang)) for note in found.notes),
    ]
    if found.alternatives:
        parts.append(
            f"{printing.as_table(plan.alternatives(found), lang)}\n{label('plan_basis', lang)}"
        )
    return "\n\n".join(parts)
