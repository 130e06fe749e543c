"""The subcommands that hand out invoices, and what is said after a run has issued some."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...locales import Language, tell
from .app import REFUSED, Format, KnownAt, Output, app, choice, opened, progress
from .messages import print_lines

if TYPE_CHECKING:
    from ...domain.invoices import Invoice
    from ..invoices.journal import Journal

    Forms = str
else:
    Forms = choice("Forms", "table json csv csv-sk xlsx pdf ubl")

MOST_LISTED = 200


@app.command()
def invoices(
    context: typer.Context,
    after: Annotated[int, typer.Option(min=0, max=10**15, help="How many you already have.")] = 0,
    limit: Annotated[int | None, typer.Option(min=1, max=10**15, help="By default, all.")] = None,
    known_at: KnownAt = None,
    format: Annotated[Forms | None, typer.Option(help="pdf and ubl write a file for each.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A file; for pdf and ubl, a folder.")
    ] = None,
    template: Annotated[Path | None, typer.Option(help="Your own Typst file for the PDF.")] = None,
    logo: Annotated[Path | None, typer.Option(help="A PNG, JPEG or SVG file for the PDF.")] = None,
    attach_pdf: Annotated[
        bool, typer.Option("--attach-pdf", help="Put each PDF into its UBL file.")
    ] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Replace the folder's files that have another content.")
    ] = False,
) -> None:
    """Show the journal of invoices, or write each as PDF or as an e-invoice."""
    from ...domain.errors import InputError
    from . import output as out

    format = out.chosen(format, output)
    if format in ("pdf", "ubl") and not output:
        raise InputError(tell("invoices.need-a-folder"))
    has_pdf = format == "pdf" or (format == "ubl" and attach_pdf)
    if ((template or logo) and not has_pdf) or (attach_pdf and format != "ubl"):
        raise InputError(tell("invoices.options-unused"))
    with opened(context) as ledger:
        at = ledger.head(known_at=known_at).position
        count = max(ledger.count_invoices(known_at=at) - after, 0)
        found = islice(ledger.iter_invoices(after=after, known_at=at), limit)
        if format in ("pdf", "ubl") and output:
            writer = _writer(format, _language_of_invoices(context), has_pdf, template, logo)
            _write_files(found, min(count, limit or count), output, format, writer, force=force)
        else:
            _show_journal(found, context.obj.lang, format, output)


def _language_of_invoices(context: typer.Context) -> Language:
    """Slovak, whatever the clerk's own, unless this very line asks for another."""
    source = context.find_root().get_parameter_source("lang")
    return context.obj.lang if source and source.name == "COMMANDLINE" else "sk"


def _writer(
    format: str, lang: Language, has_pdf: bool, template: Path | None, logo: Path | None
) -> "Callable[[Invoice], bytes]":
    from ..invoices.ubl import invoice_ubl

    if not has_pdf:
        return lambda invoice: invoice_ubl(invoice, lang=lang)
    from ..invoices.pdf import PdfWriter

    as_pdf = PdfWriter(lang=lang, template=template, logo=logo).write
    return as_pdf if format == "pdf" else lambda it: invoice_ubl(it, pdf=as_pdf(it), lang=lang)


def _write_files(
    found: "Iterable[Invoice]",
    count: int,
    folder: Path,
    format: str,
    writer: "Callable[[Invoice], bytes]",
    *,
    force: bool,
) -> None:
    from ..invoices.folder import write_each
    from . import output as out

    with progress(total=count) as advance:
        ending = "xml" if format == "ubl" else "pdf"
        written = write_each(
            found, folder, ending, writer, lambda: advance and advance("invoices", 1), force=force
        )
    if gone := written.forgotten:
        out.warn([tell("invoices.forgotten", count=len(gone), number=gone[0])], "en")
    out.say(tell("invoices.written", count=written.files, file=folder))
    if written.without_dic:
        out.say(tell("invoices.without-dic", count=written.without_dic))
    print_lines("error", written.unprintable)
    if written.kept:
        print_lines("error", [tell("output.kept", count=len(written.kept), file=written.kept[0])])
    if written.unprintable or written.kept:
        raise typer.Exit(REFUSED)


def _show_journal(
    found: "Iterable[Invoice]", lang: Language, format: str, output: Path | None
) -> None:
    from ..invoices.journal import Journal
    from . import output as out

    if format == "json":
        out.show(iter(found), (), lang, format, output)
        return
    journal = Journal(found, lang, lines=format == "xlsx")
    sheets = chain(journal.in_full(), [journal.by_rate(), journal.by_kind()], journal.lines())
    flat, for_people = journal.in_full(), _as_tables(journal, lang)
    out.show(None, sheets, lang, format, output, flat=flat, for_people=for_people)


def _as_tables(journal: "Journal", lang: Language) -> Iterator[str]:
    from . import output as out

    hidden = "operator", "party", "ico", "dic", "vat_id", "documents"
    yield from out.table_pieces(journal.briefly(), lang, *hidden)
    for grid in (journal.by_rate(), journal.by_kind()) if journal.count else ():
        yield f"\n\n{out.as_table(grid, lang)}"


def described(
    issued: "list[Invoice]", count: int, lang: Language, *, dry_run: bool
) -> Iterator[str]:
    """`issued` are the first of `count`."""
    from ..invoices.journal import Journal

    if issued and len(issued) == count:
        yield from ("", "".join(_as_tables(Journal(issued, lang), lang)), "")
    yield tell("invoices.would-issue" if dry_run else "invoices.issued", count=count)


@app.command()
def parties(
    context: typer.Context, known_at: KnownAt = None, format: Format = None, output: Output = None
) -> None:
    """Show the parties that are registered."""
    from ..reports import grids
    from . import output as out

    with opened(context) as ledger:
        found = ledger.parties(known_at=known_at)
    columns = "party name street postcode city country ico dic vat_id email iban due_days"
    grid = grids.of_records("parties", columns, found)
    name = grids.ColumnLabel("name", grids.label("party_name", context.obj.lang))
    grid = grid._replace(columns=[name if each == name else each for each in grid.columns])
    out.show(found, [grid], context.obj.lang, format, output)


@app.command("invoice-template")
def invoice_template(file: Annotated[Path, typer.Argument(help="Such as ours.typ.")]) -> None:
    """Write the template of the PDF, to make your own from."""
    from ...domain.errors import InputError
    from ..invoices.pdf import bundled_template
    from . import output as out

    if file.exists():
        raise InputError(tell("template.exists", file=file))
    out.write(bundled_template().encode(), file)
    out.say(tell("done.wrote", file=file))
