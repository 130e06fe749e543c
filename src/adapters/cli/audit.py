"""The command that checks another system's bills."""

from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Annotated, Literal

import typer

from ...domain.errors import InputError
from ...locales import Language, tell
from ...projections.audit.findings import Audit, Difference
from ..files.targets import refuse_to_overwrite
from ..reports import audit
from ..reports.grids import label, text
from ..reports.spool import Spool, pages
from ..tables.options import FileOptions
from . import printing
from .app import REFUSED, opened
from .options import (
    Columns,
    DecimalMark,
    Encoding,
    IgnoredColumns,
    KnownAt,
    LayoutName,
    Output,
    SaveLayout,
)
from .terminal import one_line

app = typer.Typer()


@app.command("audit")
def audit_bills(
    context: typer.Context,
    file: Annotated[
        Path,
        typer.Argument(help="A table of point, month, amount without VAT, and perhaps kind."),
    ],
    known_at: KnownAt = None,
    format: Annotated[
        Literal["table", "json", "csv", "csv-sk", "xlsx", "html"] | None,
        typer.Option(help="By default a table, or as --output's ending says."),
    ] = None,
    output: Output = None,
    encoding: Encoding = None,
    decimal: DecimalMark = None,
    column: Columns = None,
    ignore_column: IgnoredColumns = None,
    kind: Annotated[
        list[str] | None,
        typer.Option(
            help="The kind of a line that the invoices name so. May be repeated.",
            metavar="NAME=KIND",
        ),
    ] = None,
    layout: LayoutName = None,
    save_layout: SaveLayout = None,
) -> None:
    """Compare another system's bills with what is due, and say why they differ."""

    chosen = printing.chosen_or_a_page(format, output)
    if chosen == "xlsx" and not output:
        raise InputError(tell("output.workbook-needs-file"))
    refuse_to_overwrite(output, [file])
    options = FileOptions(
        encoding=encoding,
        decimal=decimal,
        column=column or (),
        ignore_column=ignore_column or (),
        kind=kind or (),
        layout=layout,
    )
    differing: Spool[Difference] = Spool()  # the file may still be refused at its last point
    with opened(context) as ledger:
        found = ledger.audit(
            file, options=options, known_at=known_at, take=differing.extend, save_layout=save_layout
        )
    printing.warn(found.warnings, context.obj.lang)
    _show(found, differing, context.obj.lang, chosen, output)
    raise typer.Exit(REFUSED if found.total.differences else 0)


def _show(
    found: Audit,
    differing: Iterable[Difference],
    lang: Language,
    format: str,
    output: Path | None,
) -> None:

    if format == "html":
        printing.write(audit.page(found, differing, lang), output)
    else:
        listed = map(audit.differences, pages(differing))
        printing.show(
            audit.as_value(found, differing),
            chain(listed, audit.sheets(found)),
            lang,
            format,
            output,
            flat=map(audit.for_programs, listed) if format == "csv" else listed,
            for_people=_for_people(found, differing, lang),
        )
    if found.unchecked and format in ("csv", "csv-sk"):  # these hold only the differences
        printing.warn([tell("audit.unchecked-not-in-csv", count=len(found.unchecked))], lang)
    elif found.unchecked and output:  # the exit status does not tell of them
        printing.warn([tell("audit.some-unchecked", count=len(found.unchecked))], lang)


def _for_people(found: Audit, differing: Iterable[Difference], lang: Language) -> Iterator[str]:

    for each in differing:
        amounts = tell(
            "audit.line",
            billed=text(each.billed, lang),
            due=text(each.due, lang),
            difference=audit.signed(each.difference, lang),
        )
        what = each.point, text(each.month, lang), each.customer, audit.item(each, lang)
        lines = [f"✗ {', '.join(filter(None, what))}: {amounts}"]
        said = [note.text(lang) for note in each.notes]
        said += [f"{cause.why.text(lang)} [{cause.code}]" for cause in each.causes]
        lines += [f"    {sentence}" for sentence in said or [tell("audit.no-cause")]]
        yield "".join(f"{one_line(line)}\n" for line in lines)
    tables = audit.by_cause(found), audit.by_customer(found), audit.unchecked(found)
    evidence = f"{label('evidence', lang)} {found.position}, {label('hash', lang)} {found.hash}."
    parts = (
        *(printing.as_table(grid, lang) for grid in tables if grid.rows),
        f"{one_line(text(audit.verdict(found), lang))}\n{evidence}",
    )
    yield "\n" * bool(found.total.differences) + "\n\n".join(parts)
