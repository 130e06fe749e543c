"""The commands that look after a store: checking it, backing it up, restoring it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from ...locales import tell
from ..ledger import Ledger
from ..reports import grids
from . import printing
from .app import REFUSED, opened, progress
from .options import (
    Format,
    KnownAt,
)

app = typer.Typer()


@contextmanager
def _in_memory(export: Path) -> Iterator[Ledger]:
    with progress() as advance, Ledger.from_export(export, progress=advance) as ledger:
        yield ledger


@app.command()
def verify(
    context: typer.Context,
    noted: Annotated[
        str | None, typer.Option("--hash", help="A head hash that you noted earlier.")
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Fail for an older revision's results too.")
    ] = False,
    exported: Annotated[
        Path | None, typer.Option("--export", help="Check this export, and no store.")
    ] = None,
    format: Format = None,
) -> None:
    """Check the hash chain, every row of the store, every request and every document."""

    with _in_memory(exported) if exported else opened(context) as ledger:
        found = ledger.verify(noted_hash=noted, strict=strict)
    older, lang = found.not_reproduced, context.obj.lang
    lines = [
        tell("verify.fault", fault=found.fault)
        if found.fault
        else tell("verify.ok", events=found.position, documents=found.documents),
        *(tell("verify.not-reproduced", document=document) for document in older),
        *([tell("verify.advice")] if older else []),
        *(tell("verify.misjudged", request=request) for request in found.misjudged),
        *([tell("verify.misjudged-advice")] if found.misjudged else []),
        *(tell("verify.note", note=warning.text(lang)) for warning in found.warnings),
        tell("verify.head", position=found.position, hash=found.hash),
    ]
    grid = grids.of_records("history", "position hash documents fault", [found])
    if format == "csv-sk" and lang == "sk":
        grid = grid._replace(columns=tell("verify.headings").split(", "))
    value = vars(found) | {"ok": found.ok}
    printing.report_failures(found.failed)
    if older and format not in (None, "table"):
        printing.warn(
            [tell("verify.some-not-reproduced", count=len(older), advice=tell("verify.advice"))],
            lang,
        )
    if found.misjudged and format not in (None, "table"):
        printing.warn([tell("verify.some-misjudged", count=len(found.misjudged))], lang)
    printing.show(value, [grid], lang, format, None, for_people="\n".join(lines))
    raise typer.Exit(0 if found.ok else REFUSED)


@app.command()
def export(
    context: typer.Context,
    file: Path,
    known_at: KnownAt = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace a file that is no earlier export of this log.")
    ] = False,
) -> None:
    """Back the log up as JSON Lines."""

    with opened(context) as ledger:
        mark = ledger.export(file, known_at=known_at, force=force)
    printing.say(tell("done.exported", events=mark.position, file=file, hash=mark.hash))


@app.command()
def restore(context: typer.Context, file: Path) -> None:
    """Restore an export into an empty store."""

    with opened(context, create=True) as ledger:
        mark = ledger.restore(file)
    printing.say(tell("done.restored", events=mark.position, hash=mark.hash))


@app.command()
def rebuild(context: typer.Context) -> None:
    """Make the catalogue anew from the log."""

    with opened(context) as ledger:
        failed = ledger.rebuild()
        position = ledger.head().position
    printing.report_failures(failed)
    printing.say(tell("done.rebuilt", events=position))
    raise typer.Exit(REFUSED if failed else 0)
