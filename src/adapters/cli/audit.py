"""The subcommand that checks another system's bills."""

from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...locales import Language, tell
from .app import REFUSED, KnownAt, Output, app, choice, opened

if TYPE_CHECKING:
    from ...projections.audit.findings import Audit, Difference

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
    from ..files.targets import refuse_to_overwrite
    from ..reports.spool import Spool
    from ..tables.options import FileOptions
    from . import output as out

    is_a_page = not format and output and output.suffix.lower() in (".html", ".htm")
    chosen = "html" if is_a_page else out.chosen(format, output)
    if chosen == "xlsx" and not output:
        raise InputError(tell("output.workbook-needs-file"))
    refuse_to_overwrite(output, [file])
    options = FileOptions(encoding=encoding, decimal=getattr(decimal, "value", None))
    differing: Spool[Difference] = Spool()  # the file may still be refused at its last point
    with opened(context) as ledger:
        found = ledger.audit(file, options=options, known_at=known_at, take=differing.extend)
    out.warn(found.warnings, context.obj.lang)
    _show(found, differing, context.obj.lang, chosen, output)
    raise typer.Exit(REFUSED if found.total.differences else 0)


def _show(
    found: "Audit",
    differing: "Iterable[Difference]",
    lang: Language,
    format: str,
    output: Path | None,
) -> None:
    from ..reports import audit as report
    from ..reports.spool import pages
    from . import output as out

    if format == "html":
        out.write(report.page(found, differing, lang), output)
    else:
        listed = map(report.differences, pages(differing))
        out.show(
            report.as_value(found, differing),
            chain(listed, report.sheets(found)),
            lang,
            format,
            output,
            flat=map(report.for_programs, listed) if format == "csv" else listed,
            for_people=_for_people(found, differing, lang),
        )
    if found.unchecked and format in ("csv", "csv-sk"):  # these hold only the differences
        out.warn([tell("audit.unchecked-not-in-csv", count=len(found.unchecked))], lang)
    elif found.unchecked and output:  # the exit status does not tell of them
        out.warn([tell("audit.some-unchecked", count=len(found.unchecked))], lang)


def _for_people(found: "Audit", differing: "Iterable[Difference]", lang: Language) -> Iterator[str]:
    from ..reports import audit as report
    from ..reports.grids import label, text
    from .output import as_table
    from .terminal import one_line

    for each in differing:
        amounts = tell(
            "audit.line",
            billed=text(each.billed, lang),
            due=text(each.due, lang),
            difference=report.signed(each.difference, lang),
        )
        what = each.point, text(each.month, lang), each.customer, report.item(each, lang)
        lines = [f"✗ {', '.join(filter(None, what))}: {amounts}"]
        said = [note.text(lang) for note in each.notes]
        said += [f"{cause.why.text(lang)} [{cause.code}]" for cause in each.causes]
        lines += [f"    {sentence}" for sentence in said or [tell("audit.no-cause")]]
        yield "".join(f"{one_line(line)}\n" for line in lines)
    tables = report.by_cause(found), report.by_customer(found), report.unchecked(found)
    evidence = f"{label('evidence', lang)} {found.position}, {label('hash', lang)} {found.hash}."
    parts = (
        *(as_table(grid, lang) for grid in tables if grid.rows),
        f"{one_line(text(report.verdict(found), lang))}\n{evidence}",
    )
    yield "\n" * bool(found.total.differences) + "\n\n".join(parts)
