"""Commands that keep a store: checking, backing up, restoring."""

from pathlib import Path
from typing import Annotated

import typer

from .app import REFUSED, Format, KnownAt, app, opened


@app.command()
def verify(
    context: typer.Context,
    noted: Annotated[
        str | None, typer.Option("--hash", help="A head hash that you noted earlier.")
    ] = None,
    format: Format = None,
) -> None:
    """Check the hash chain, the catalogue and every issued document."""
    from ..reports import grids
    from . import output as out

    with opened(context) as ledger:
        found = ledger.verify(noted_hash=noted)
    verdict = (
        f"FAULT: {found.fault}"
        if found.fault
        else f"OK: {found.position} events, {found.documents} documents."
    )
    grid = grids.of_records("history", "position hash documents fault", [found])
    text = f"{verdict}\nHead: position {found.position}, hash {found.hash}"
    out.show(found._asdict() | {"ok": found.ok}, [grid], "en", format, None, for_people=text)
    raise typer.Exit(0 if found.ok else REFUSED)


@app.command()
def export(context: typer.Context, file: Path, known_at: KnownAt = None) -> None:
    """Back the log up as JSON Lines."""
    with opened(context) as ledger:
        mark = ledger.export(file, known_at=known_at)
    typer.echo(f"Wrote {mark.position} events to {file}, up to hash {mark.hash}")


@app.command()
def restore(context: typer.Context, file: Path) -> None:
    """Restore an export into an empty store."""
    with opened(context, create=True) as ledger:
        mark = ledger.restore(file)
    typer.echo(f"Restored {mark.position} events, up to hash {mark.hash}")


@app.command()
def rebuild(context: typer.Context) -> None:
    """Make the catalogue anew from the log."""
    with opened(context) as ledger:
        ledger.rebuild()
        position = ledger.head().position
    typer.echo(f"Rebuilt the catalogue of {position} events.")
