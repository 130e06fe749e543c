"""The commands that grant, list and revoke access to the console and the API."""

from typing import Annotated, Literal

import typer

from ...locales import tell
from ..links import USUAL_URL, checked_url, sign_in_link
from ..reports import grids
from . import printing
from .app import opened
from .options import Format, KnownAt, Output

app = typer.Typer(help="Grant, list and revoke access to the console and the API.")

Grantee = Annotated[
    str, typer.Argument(metavar="NAME", help="What they enter is recorded under it.")
]
Url = Annotated[
    str | None,
    typer.Option(envvar="KAPACITA_URL", help="Where users reach the server, as behind a proxy."),
]


@app.command()
def grant(
    context: typer.Context,
    grantee: Grantee,
    role: Annotated[
        Literal["viewer", "clerk", "customer"],
        typer.Option(help="A viewer reads, a clerk writes too, and a customer sees its own."),
    ],
    customer: Annotated[str | None, typer.Option(help="Whose contracts they may see.")] = None,
    url: Url = None,
    format: Annotated[
        Literal["table", "json"] | None, typer.Option(help="By default, text.")
    ] = None,
) -> None:
    """Grant access, and print its link and its token, once."""
    base = checked_url(url or USUAL_URL)
    with opened(context) as ledger:
        token = ledger.grant_access(grantee, role, customer=customer)
    link = sign_in_link(base, token)
    said = f"{tell('access.granted', name=grantee)}\n{link}\n{tell('access.token', id=token)}"
    given = {"token": token, "link": link}
    printing.show(given, [], context.obj.lang, format, None, for_people=said)


@app.command("list")
def list_grants(
    context: typer.Context, known_at: KnownAt = None, format: Format = None, output: Output = None
) -> None:
    """Show who has access."""
    with opened(context) as ledger:
        found = ledger.grants(known_at=known_at)
    grid = grids.of_records(
        "grants",
        "grantee role customer granted by usable",
        found,
        grantee=lambda each: each.name,
        role=lambda each: grids.Word(each.role, "role"),
    )
    printing.show(found, [grid], context.obj.lang, format, output)


@app.command()
def revoke(context: typer.Context, grantee: Grantee) -> None:
    """End somebody's access. Their link and their token stop working at once."""
    with opened(context) as ledger:
        ledger.revoke_access(grantee)
    printing.say(tell("access.revoked", name=grantee))
