"""The commands about the whole network: its balance, its quantities and a year's archive."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from ...application.queries.network import keys_in
from ...domain.values.phrases import say
from ...locales import tell
from ...projections.network.quantities import GROUP_KEYS
from ..network.balance import balance_notes, balance_sheet
from ..network.returns import quantities_table
from . import messages, printing
from .app import REFUSED, opened
from .options import Format, KnownAt, NeededMonths, Output

app = typer.Typer()


@app.command()
def balance(
    context: typer.Context,
    months: NeededMonths,
    known_at: KnownAt = None,
    format: Annotated[
        Literal["table", "json", "csv", "csv-sk", "xlsx", "html"] | None,
        typer.Option(help="By default a table, or as --output's ending says."),
    ] = None,
    output: Output = None,
) -> None:
    """Set the energy that came into the network against what went out."""
    lang, chosen = context.obj.lang, printing.chosen_or_a_page(format, output)
    printing.check(chosen, output)
    with opened(context) as ledger:
        if chosen == "html":
            printing.write(ledger.balance_report(months, lang=lang, known_at=known_at), output)
            return
        found = ledger.balance(months, known_at=known_at)
        boundary = ledger.boundary_points(known_at=known_at)
    notes = list(balance_notes(found, has_a_boundary=bool(boundary)))
    printing.show(found, [balance_sheet(found, notes)], lang, chosen, output)
    printing.warn(notes, lang)


@app.command()
def quantities(
    context: typer.Context,
    months: NeededMonths,
    group_by: Annotated[
        str, typer.Option("--by", help="Any of year, month, level, rate, supplier and use.")
    ] = "month",
    operator: Annotated[str | None, typer.Option(help="Only this company's points.")] = None,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Sum the points, the energy and the money that are due. The workbook has the returns."""
    lang, keys = context.obj.lang, keys_in(group_by)
    printing.check(format, output)
    with opened(context) as ledger:
        if output and printing.chosen(format, output) == "xlsx":
            ledger.write_returns(
                months, output, by=keys, operator=operator, lang=lang, known_at=known_at
            )
            return
        found = ledger.quantities(months, by=keys, operator=operator, known_at=known_at)
    unasked = set(GROUP_KEYS) - set(keys)
    value = [{name: its for name, its in each if name not in unasked} for each in found]
    printing.show(value, [quantities_table(found, keys)], lang, format, output)
    if not all(each.complete for each in found):
        printing.warn([say("quantities.incomplete")], lang)


@app.command()
def archive(
    context: typer.Context,
    year: Annotated[int, typer.Argument(help="The year in which the invoices were issued.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="Write to this ZIP file.")],
    force: Annotated[bool, typer.Option("--force", help="Replace a file of that name.")] = False,
) -> None:
    """Pack a year for its auditor: the log, the rulebooks, the journal and the invoices."""
    with opened(context) as ledger:
        archived = ledger.archive(year, output, force=force)
    messages.print_lines("error", archived.failed.values())
    if archived.forgotten:
        lacking = say("archive.lacking", name=", ".join(archived.forgotten))
        printing.warn([lacking], context.obj.lang)
    printing.say(tell("archive.done", file=output, count=archived.invoices, hash=archived.hash))
    raise typer.Exit(0 if archived else REFUSED)
