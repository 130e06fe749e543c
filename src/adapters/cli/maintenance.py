"""The subcommands that look after a store: checking it, backing it up, restoring it."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...locales import tell
from .app import REFUSED, Format, KnownAt, app, opened

if TYPE_CHECKING:
    pass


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
    older, lang = found.not_reproduced, context.obj.lang
    lines = [
        tell("verify.fault", fault=found.fault)
        if found.fault
        else tell("verify.ok", events=found.position, documents=found.documents),
        *(tell("verify.not-reproduced", document=document) for document in older),
        *([tell("verify.advice")] if older else []),
        *(tell("verify.note", note=warning.text(lang)) for warning in found.warnings),
        tell("verify.head", position=found.position, hash=found.hash),
    ]
    grid = grids.of_records("history", "position hash documents fault", [found])
    if format == "csv-sk" and lang == "sk":
        grid = grid._replace(columns=tell("verify.headings").split(", "))
    value = found._asdict() | {"ok": found.ok, "not_reproduced": older, "warnings": found.warnings}
    value["failed"] = found.failed
    out.report_failures(found.failed)
    if older and format not in (None, "table"):
        out.warn(
            [tell("verify.some-not-reproduced", count=len(older), advice=tell("verify.advice"))],
            lang,
        )
    out.show(value, [grid], lang, format, None, for_people="\n".join(lines))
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
    from . import output as out

    with opened(context) as ledger:
        mark = ledger.export(file, known_at=known_at, force=force)
    out.say(tell("done.exported", events=mark.position, file=file, hash=mark.hash))


@app.command()
def restore(context: typer.Context, file: Path) -> None:
    """Restore an export into an empty store."""
    from . import output as out

    with opened(context, create=True) as ledger:
        mark = ledger.restore(file)
    out.say(tell("done.restored", events=mark.position, hash=mark.hash))


@app.command()
def rebuild(context: typer.Context) -> None:
    """Make the catalogue anew from the log."""
    from . import output as out

    with opened(context) as ledger:
        failed = ledger.rebuild()
        position = ledger.head().position
    out.report_failures(failed)
    out.say(tell("done.rebuilt", events=position))
    raise typer.Exit(REFUSED if failed else 0)
