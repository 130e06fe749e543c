"""The commands that hand out invoices, and what is said after a run has issued some."""

import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Annotated, Literal, cast, get_args

import typer

from ...domain.errors import InputError
from ...domain.invoices import Invoice
from ...locales import Language, tell
from ..invoices.folder import FilesWritten
from ..invoices.journal import Journal, journal_sheets
from ..invoices.pdf import bundled_template
from ..invoices.printer import InvoiceFormat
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

MOST_LISTED, _MOST_NAMED = 200, 20
_FOLDERS = get_args(InvoiceFormat)

MonthOfSupply = Annotated[
    str | None, typer.Option(help="Only those supplied in this month.", callback=read_months)
]
Buyer = Annotated[str | None, typer.Option(help="Only those to this buyer.")]
Template = Annotated[Path | None, typer.Option(help="Your own Typst file for the PDF.")]
Sender = Annotated[
    str | None, typer.Option("--from", help="The sender's address; by default the seller's.")
]


@app.command()
def invoices(
    context: typer.Context,
    month: MonthOfSupply = None,
    buyer: Buyer = None,
    point: Annotated[str | None, typer.Option(help="Only those that cover this point.")] = None,
    operator: Annotated[str | None, typer.Option(help="Only those of this seller.")] = None,
    after: Annotated[int, typer.Option(min=0, max=10**15, help="How many you already have.")] = 0,
    limit: Annotated[int | None, typer.Option(min=1, max=10**15, help="By default, all.")] = None,
    known_at: KnownAt = None,
    format: Annotated[
        Literal["table", "json", "csv", "csv-sk", "xlsx", "pdf", "ubl", "eml", "pohoda"] | None,
        typer.Option(help="pdf, ubl and eml write a file for each."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A file; for pdf, ubl and eml, a folder.")
    ] = None,
    template: Template = None,
    logo: Annotated[
        Path | None, typer.Option(help="A picture for the PDF, in place of the one that is kept.")
    ] = None,
    attach_pdf: Annotated[
        bool, typer.Option("--attach-pdf", help="Put each PDF into its UBL file.")
    ] = False,
    sender: Sender = None,
    accounting: Annotated[str | None, typer.Option(help="Pohoda's code of the posting.")] = None,
    vat_class: Annotated[str | None, typer.Option(help="Pohoda's code of the VAT class.")] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace the folder's files that have another content.")
    ] = False,
) -> None:
    """Show the journal of invoices, or write them as PDF, e-invoices, e-mails or for Pohoda."""
    chosen, lang = printing.chosen(format, output), language_of_invoices(context)
    if chosen in _FOLDERS and not output:
        raise InputError(tell("invoices.need-a-folder"))
    has_pdf = chosen in ("pdf", "eml") or (chosen == "ubl" and attach_pdf)
    unused = (
        (template or logo) and not has_pdf,
        attach_pdf and chosen != "ubl",
        sender and chosen != "eml",
        (accounting or vat_class) and chosen != "pohoda",
    )
    if any(unused):
        raise InputError(tell("invoices.options-unused"))
    with opened(context) as ledger:
        at = ledger.head(known_at=known_at).position
        count = ledger.count_invoices(buyer=buyer, point=point, month=month, known_at=at) - after
        fitting = ledger.iter_invoices(
            buyer=buyer, point=point, month=month, after=after, known_at=at
        )
        if operator:
            ledger.settings(operator, known_at=at)  # a misspelt name must not look like no invoices
        found = islice((each for each in fitting if operator in (None, each.seller.party)), limit)
        if chosen in _FOLDERS and output:
            written = ledger.write_invoices(
                _counted(found, min(count, limit or count)),
                output,
                cast(InvoiceFormat, chosen),
                lang=lang,
                template=template,
                logo=logo,
                attach_pdf=attach_pdf,
                sender=sender,
                force=force,
            )
            _tell_what_was_written(written, output, chosen)
        elif chosen == "pohoda":
            out = output or sys.stdout.buffer
            ledger.write_pohoda(found, out, accounting=accounting, vat_class=vat_class)
            if output:
                printing.say(tell("done.wrote", file=output))
        else:
            _show_journal(found, context.obj.lang, chosen, output)


def language_of_invoices(context: typer.Context) -> Language:
    """Return Slovak, whatever the clerk's language, unless this very line asks for another."""
    source = context.find_root().get_parameter_source("lang")
    return context.obj.lang if source and source.name == "COMMANDLINE" else "sk"


def _counted(found: Iterable[Invoice], count: int) -> Iterator[Invoice]:
    with progress() as advance:
        for invoice in found:
            yield invoice
            if advance:
                advance("invoices", 1, count)


def _tell_what_was_written(written: FilesWritten, folder: Path, format: str) -> None:
    if gone := written.forgotten:
        printing.warn([tell("invoices.forgotten", count=len(gone), number=gone[0])], "en")
    printing.say(tell("invoices.written", count=written.files, file=folder))
    if written.without_address and format == "ubl":
        printing.say(tell("invoices.without-dic", count=len(written.without_address)))
    elif written.without_address:
        printing.say(tell("mail.without-address", id=listed(written.without_address)))
    print_lines("error", dict.fromkeys(written.failed.values()))
    if written.kept:
        print_lines("error", [tell("output.kept", count=len(written.kept), file=written.kept[0])])
    if not written:
        raise typer.Exit(REFUSED)


def listed(numbers: list[str]) -> str:
    return ", ".join(numbers[:_MOST_NAMED]) + (", …" if numbers[_MOST_NAMED:] else "")


def _show_journal(
    found: Iterable[Invoice], lang: Language, format: str, output: Path | None
) -> None:

    if format == "json":
        printing.show(iter(found), (), lang, format, output)
        return
    journal = Journal(found, lang, lines=format == "xlsx")
    sheets = journal_sheets(journal)
    flat, for_people = journal.in_full(), _as_tables(journal, lang)
    printing.show(None, sheets, lang, format, output, flat=flat, for_people=for_people)


def _as_tables(journal: Journal, lang: Language) -> Iterator[str]:

    hidden = "operator", "party", "ico", "dic", "vat_id", "documents", "reason"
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
    columns += " bic order_reference"
    grid = grids.of_records("parties", columns, found)
    name = grids.ColumnLabel("name", grids.label("party_name", context.obj.lang))
    grid = grid._replace(columns=[name if each == name else each for each in grid.columns])
    printing.show(found, [grid], context.obj.lang, format, output)


@app.command()
def settings(
    context: typer.Context,
    operator: Annotated[str | None, typer.Option(help="Needless while there is one.")] = None,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show what the operator has chosen with configure, and whether it has a logo."""
    with opened(context) as ledger:
        chosen = dict(ledger.settings(operator, known_at=known_at))
        chosen["logo"] = ledger.logo(operator, known_at=known_at) is not None
    rows = [(name, _as_chosen(value)) for name, value in chosen.items()]
    grid = grids.Grid("settings", ["setting", "value"], rows)
    printing.show(chosen, [grid], context.obj.lang, format, output)


def _as_chosen(value: object) -> object:
    if isinstance(value, bool):
        return grids.Word("kept" if value else "none")
    return ", ".join(value) if isinstance(value, tuple) else value and str(value)


@app.command("invoice-template")
def invoice_template(file: Annotated[Path, typer.Argument(help="Such as ours.typ.")]) -> None:
    """Write the template of the PDF, to make your own from."""

    if file.exists():
        raise InputError(tell("template.exists", file=file))
    printing.write(bundled_template().encode(), file)
    printing.say(tell("done.wrote", file=file))
