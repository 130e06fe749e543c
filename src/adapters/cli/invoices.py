"""The commands that hand out invoices, and what is said after a run has issued some."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Annotated, Literal

import typer

from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...locales import Language, tell
from ..invoices.folder import write_each
from ..invoices.journal import Journal
from ..invoices.pdf import PdfWriter, bundled_template
from ..invoices.ubl import invoice_ubl
from ..reports import grids
from . import printing
from .app import REFUSED, opened, progress
from .messages import print_lines
from .options import (
    Format,
    KnownAt,
    Output,
    read_months,
)

app = typer.Typer()

MOST_LISTED = 200


@app.command()
def invoices(
    context: typer.Context,
    month: Annotated[
        str | None, typer.Option(help="Only those supplied in this month.", callback=read_months)
    ] = None,
    buyer: Annotated[str | None, typer.Option(help="Only those to this buyer.")] = None,
    point: Annotated[str | None, typer.Option(help="Only those that cover this point.")] = None,
    after: Annotated[int, typer.Option(min=0, max=10**15, help="How many you already have.")] = 0,
    limit: Annotated[int | None, typer.Option(min=1, max=10**15, help="By default, all.")] = None,
    known_at: KnownAt = None,
    format: Annotated[
        Literal["table", "json", "csv", "csv-sk", "xlsx", "pdf", "ubl"] | None,
        typer.Option(help="pdf and ubl write a file for each."),
    ] = None,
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

    chosen = printing.chosen(format, output)
    if chosen in ("pdf", "ubl") and not output:
        raise InputError(tell("invoices.need-a-folder"))
    has_pdf = chosen == "pdf" or (chosen == "ubl" and attach_pdf)
    if ((template or logo) and not has_pdf) or (attach_pdf and chosen != "ubl"):
        raise InputError(tell("invoices.options-unused"))
    with opened(context) as ledger:
        at = ledger.head(known_at=known_at).position
        count = max(
            ledger.count_invoices(buyer=buyer, point=point, month=month, known_at=at) - after, 0
        )
        fitting = ledger.iter_invoices(
            buyer=buyer, point=point, month=month, after=after, known_at=at
        )
        found = islice(fitting, limit)
        if chosen in ("pdf", "ubl") and output:
            writer = _writer(chosen, _language_of_invoices(context), has_pdf, template, logo)
            _write_files(found, min(count, limit or count), output, chosen, writer, force=force)
        else:
            _show_journal(found, context.obj.lang, chosen, output)


def _language_of_invoices(context: typer.Context) -> Language:
    """Return Slovak, whatever the clerk's language, unless this very line asks for another."""
    source = context.find_root().get_parameter_source("lang")
    return context.obj.lang if source and source.name == "COMMANDLINE" else "sk"


def _writer(
    format: str, lang: Language, has_pdf: bool, template: Path | None, logo: Path | None
) -> Callable[[Invoice], bytes]:

    if not has_pdf:
        return lambda invoice: invoice_ubl(invoice, lang=lang)

    as_pdf = PdfWriter(lang=lang, template=template, logo=logo).write
    return as_pdf if format == "pdf" else lambda it: invoice_ubl(it, pdf=as_pdf(it), lang=lang)


def _write_files(
    found: Iterable[Invoice],
    count: int,
    folder: Path,
    format: str,
    writer: Callable[[Invoice], bytes],
    *,
    force: bool,
) -> None:

    with progress() as advance:
        ending = "xml" if format == "ubl" else "pdf"
        written = write_each(
            found,
            folder,
            ending,
            writer,
            lambda: advance and advance("invoices", 1, count),
            force=force,
        )
    if gone := written.forgotten:
        printing.warn([tell("invoices.forgotten", count=len(gone), number=gone[0])], "en")
    printing.say(tell("invoices.written", count=written.files, file=folder))
    if written.without_dic:
        printing.say(tell("invoices.without-dic", count=written.without_dic))
    print_lines("error", written.unprintable)
    if written.kept:
        print_lines("error", [tell("output.kept", count=len(written.kept), file=written.kept[0])])
    if written.unprintable or written.kept:
        raise typer.Exit(REFUSED)


def _show_journal(
    found: Iterable[Invoice], lang: Language, format: str, output: Path | None
) -> None:

    if format == "json":
        printing.show(iter(found), (), lang, format, output)
        return
    journal = Journal(found, lang, lines=format == "xlsx")
    sheets = chain(journal.in_full(), [journal.by_rate(), journal.by_kind()], journal.lines())
    flat, for_people = journal.in_full(), _as_tables(journal, lang)
    printing.show(None, sheets, lang, format, output, flat=flat, for_people=for_people)


def _as_tables(journal: Journal, lang: Language) -> Iterator[str]:

    hidden = "operator", "party", "ico", "dic", "vat_id", "documents"
    yield from printing.table_pieces(journal.briefly(), lang, *hidden)
    for grid in (journal.by_rate(), journal.by_kind()) if journal.count else ():
        yield f"\n\n{printing.as_table(grid, lang)}"


def described(issued: list[Invoice], count: int, lang: Language, *, dry_run: bool) -> Iterator[str]:
    """Say what a run of invoices has issued. `issued` are the first of `count`."""

    if issued and len(issued) == count:
        yield from ("", "".join(_as_tables(Journal(issued, lang), lang)), "")
    yield tell("invoices.would-issue" if dry_run else "invoices.issued", count=count)


@app.command()
def parties(
    context: typer.Context, known_at: KnownAt = None, format: Format = None, output: Output = None
) -> None:
    """Show the parties that are registered."""

    with opened(context) as ledger:
        found = ledger.parties(known_at=known_at)
    columns = "party name street postcode city country ico dic vat_id email iban due_days"
    grid = grids.of_records("parties", columns, found)
    name = grids.ColumnLabel("name", grids.label("party_name", context.obj.lang))
    grid = grid._replace(columns=[name if each == name else each for each in grid.columns])
    printing.show(found, [grid], context.obj.lang, format, output)


@app.command("invoice-template")
def invoice_template(file: Annotated[Path, typer.Argument(help="Such as ours.typ.")]) -> None:
    """Write the template of the PDF, to make your own from."""

    if file.exists():
        raise InputError(tell("template.exists", file=file))
    printing.write(bundled_template().encode(), file)
    printing.say(tell("done.wrote", file=file))
