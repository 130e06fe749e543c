"""The subcommands that look after a store: checking it, backing it up, restoring it."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .app import REFUSED, Format, KnownAt, app, opened

if TYPE_CHECKING:
    from collections.abc import Sequence

    from ...application.reproduction import NotReproduced


@app.command()
def verify(
    context: typer.Context,
    noted: Annotated[
        str | None, typer.Option("--hash", help="A head hash that you noted earlier.")
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Fail for an older revision's documents too.")
    ] = False,
    format: Format = None,
) -> None:
    """Check the hash chain, every row of the store, and every issued document."""
    from ..reports import grids
    from . import output as out

    with opened(context) as ledger:
        found = ledger.verify(noted_hash=noted, strict=strict)
    older = found.not_reproduced
    verdict = f"OK: {found.position} events, {found.documents} documents."
    lines = [
        f"FAULT: {found.fault}" if found.fault else verdict,
        *(f"Not reproduced: {document}." for document in older),
        *([_advice(older)] if older else []),
        *(f"Note: {warning.text(context.obj.lang)}" for warning in found.warnings),
        f"Head: position {found.position}, hash {found.hash}",
    ]
    grid = grids.of_records("history", "position hash documents fault", [found])
    value = found._asdict() | {"ok": found.ok, "not_reproduced": older, "warnings": found.warnings}
    if older and format not in (None, "table"):
        out.warn([f"{len(older)} not reproduced. {_advice(older)}"], "en")
    out.show(value, [grid], "en", format, None, for_people="\n".join(lines))
    raise typer.Exit(0 if found.ok else REFUSED)


def _advice(older: "Sequence[NotReproduced]") -> str:
    month = max((document.month for document in older if document.month), default="MONTH")
    return (
        "A later release has corrected the calculation. If you have not done so since upgrading, "
        f"run `close-month --recheck {month}` to issue the differences. "
        "Only a hash that you noted earlier vouches for these documents."
    )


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
