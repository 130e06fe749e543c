"""The command that sends invoices by e-mail."""

from collections.abc import Iterator
from typing import Annotated, Literal

import typer

from ...domain.errors import InputError
from ...locales import tell
from ..invoices.sending import Mailing
from ..invoices.smtp import WAIT_SECONDS
from . import printing
from .app import REFUSED, opened
from .invoices import Buyer, MonthOfSupply, Sender, Template, language_of_invoices, listed
from .messages import print_lines

app = typer.Typer()


# typer would quote a stray argument, which may be the URL with its password.
@app.command("send-invoices", context_settings={"allow_extra_args": True})
def send_invoices(
    context: typer.Context,
    smtp: Annotated[
        str | None,
        typer.Option(envvar="KAPACITA_SMTP", help="Your server: smtp://USER:PASSWORD@HOST:PORT."),
    ] = None,
    month: MonthOfSupply = None,
    buyer: Buyer = None,
    number: Annotated[
        list[str] | None,
        typer.Option(help="Send this one, even if it has gone before. Repeatable."),
    ] = None,
    sender: Sender = None,
    template: Template = None,
    timeout: Annotated[
        float, typer.Option(min=0.1, max=3600, help="Seconds to wait for the server.")
    ] = WAIT_SECONDS,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show what would be sent, and send nothing.")
    ] = False,
    format: Annotated[
        Literal["table", "json"] | None, typer.Option(help="By default, text.")
    ] = None,
) -> None:
    """E-mail each invoice that has not gone by e-mail yet, with its PDF."""
    if not smtp or context.args:
        raise InputError(tell("mail.no-server"))
    with opened(context) as ledger:
        done = ledger.send_invoices(
            smtp,
            month=month,
            buyer=buyer,
            numbers=number or None,
            sender=sender,
            lang=language_of_invoices(context),
            template=template,
            wait=timeout,
            dry_run=dry_run,
        )
    print_lines("error", _failures(done))
    said = "\n".join(_described(done, dry_run=dry_run))
    printing.show(done, [], context.obj.lang, format, None, for_people=said)
    raise typer.Exit(0 if done else REFUSED)


def _failures(done: Mailing) -> list[str]:
    by_cause: dict[str, list[str]] = {}
    for number, cause in done.failed.items():
        by_cause.setdefault(cause, []).append(number)
    return [tell("mail.not-sent", id=listed(its), cause=cause) for cause, its in by_cause.items()]


def _described(done: Mailing, *, dry_run: bool) -> Iterator[str]:
    yield tell("mail.would-send" if dry_run else "mail.sent", count=len(done.sent))
    if dry_run and done.sent:
        yield listed(done.sent)
    left_out = {"without-address": done.without_address, "cancelled": done.cancelled}
    for why, numbers in (left_out | {"older": done.older}).items():
        if numbers:
            yield tell(f"mail.{why}", id=listed(numbers))
