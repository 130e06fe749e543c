"""The commands that show lodged requests, and print a decision's letter."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from ...locales import tell
from ..reports import grids
from . import printing
from .app import opened
from .options import Format, KnownAt, Output, Point

app = typer.Typer()


@app.command()
def requests(
    context: typer.Context,
    status: Annotated[
        Literal["waiting", "approved", "rejected"] | None, typer.Option(help="By default, all.")
    ] = None,
    point: Point = None,
    customer: Annotated[str | None, typer.Option(help="Only this customer's.")] = None,
    known_at: KnownAt = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show the requests that were lodged, and how each stands."""
    with opened(context) as ledger:
        found = ledger.requests(status=status, point=point, customer=customer, known_at=known_at)
    grid = grids.of_records(
        "requests",
        "position point customer what received by status decided decided_by",
        found,
        status=lambda request: grids.Word(request.status, "request"),
    )
    printing.show(found, [grid], context.obj.lang, format, output)


@app.command()
def letter(
    context: typer.Context,
    request: Annotated[int, typer.Argument(help="The position of the request's lodging.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The HTML file to write.")],
) -> None:
    """Write a letter that tells the customer the decision on a request."""
    with opened(context) as ledger:
        page = ledger.letter(request, lang=context.obj.lang)
    printing.write(page, output)
    printing.say(tell("done.wrote", file=output))
