"""The subcommand that checks another system's bills."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...locales import Language, tell
from .app import REFUSED, KnownAt, Output, app, choice, opened

if TYPE_CHECKING:
    from ...projections.audit.findings import Audit

    Formats = str
    Marks = str
else:
    Formats = choice("Formats", "table json csv csv-sk xlsx html")
    Marks = choice("Marks", ". ,")


@app.command()
def audit(
    context: typer.Context,
    file: Annotated[
        Path,
        typer.Argument(help="A table of point, month, amount without VAT, and perhaps kind."),
    ],
    known_at: KnownAt = None,
    format: Annotated[
        Formats | None, typer.Option(help="By default a table, or as --output's ending says.")
    ] = None,
    output: Output = None,
    encoding: Annotated[
        str | None, typer.Option(help="If neither Unicode nor windows-1250.")
    ] = None,
    decimal: Annotated[
        Marks | None, typer.Option(help="The decimal mark, where numbers leave it open.")
    ] = None,
) -> None:
    """Compare another system's bills with what is due, and say why they differ."""
    from ...domain.errors import InputError
    from ..files.options import FileOptions
    from ..files.targets import refuse_to_overwrite
    from . import output as out

    is_a_page = not format and output and output.suffix.lower() in (".html", ".htm")
    chosen = "html" if is_a_page else out.chosen(format, output)
    if chosen == "xlsx" and not output:
        raise InputError(tell("output.workbook-needs-file"))
    refuse_to_overwrite(output, [file])
    options = FileOptions(encoding=encoding, decimal=getattr(decimal, "value", None))
    with opened(context) as ledger:
        found = ledger.audit(file, options=options, known_at=known_at)
    out.warn(found.warnings, context.obj.lang)
    _show(found, context.obj.lang, chosen, output)
    raise typer.Exit(REFUSED if found.differences else 0)


def _show(found: "Audit", lang: Language, format: str, output: Path | None) -> None:
    from ..reports import audit as report
    from . import output as out

    if format == "html":
        out.write(report.page(found, lang), output)
    elif format == "json":
        out.show(report.as_value(found), (), lang, format, output)
    elif format in ("csv", "csv-sk", "xlsx"):
        sheets = report.sheets(found)
        flat = report.for_programs(sheets[0]) if format == "csv" else None
        out.show(None, sheets, lang, format, output, flat=flat)
    else:
        out.show(None, (), lang, "table", output, for_people=_for_people(found, lang))
    if found.unchecked and format in ("csv", "csv-sk"):  # these hold only the differences
        out.warn([tell("audit.unchecked-not-in-csv", count=len(found.unchecked))], lang)
    elif found.unchecked and output:  # the exit status does not tell of them
        out.warn([tell("audit.some-unchecked", count=len(found.unchecked))], lang)


def _for_people(found: "Audit", lang: Language) -> str:
    from ..reports import audit as report
    from ..reports.grids import label, text
    from .output import as_table
    from .terminal import one_line

    lines = []
    for each in found.differences:
        amounts = tell(
            "audit.line",
            billed=text(each.billed, lang),
            due=text(each.due, lang),
            difference=report.signed(each.difference, lang),
        )
        what = each.point, text(each.month, lang), each.customer, report.item(each, lang)
        lines.append(f"✗ {', '.join(filter(None, what))}: {amounts}")
        said = [f"{cause.why.text(lang)} [{cause.code}]" for cause in each.causes]
        said += [note.text(lang) for note in each.notes]
        lines += [f"    {sentence}" for sentence in said or [tell("audit.no-cause")]]
    tables = report.by_cause(found), report.by_customer(found), report.unchecked(found)
    evidence = f"{label('evidence', lang)} {found.position}, {label('hash', lang)} {found.hash}."
    parts = (
        "\n".join(map(one_line, lines)),
        *(as_table(grid, lang) for grid in tables if grid.rows),
        f"{one_line(text(report.verdict(found), lang))}\n{evidence}",
    )
    return "\n\n".join(filter(None, parts))
