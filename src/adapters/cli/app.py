"""The options that all commands share, and the ledger that they open with them."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.markup import escape
from rich.progress import BarColumn, Progress, TimeElapsedColumn

from ...domain.errors import InputError
from ...locales import Language, has_wording, language, tell
from ..ledger import Ledger
from . import printing, terminal

REFUSED, UNUSABLE, INTERRUPTED = 1, 2, 130
SHARED_OPTIONS = {
    "--db",
    "--lang",
    "--by",
    "--wait",
    "--workers",
    "--scheduler",
    "--prefix",
    "--schema",
}


@dataclass
class Receipt:
    """A note of whether the command has committed a write, which its exit status depends on."""

    stored: bool = False


@dataclass
class Settings:
    db: str | None
    lang: Language
    by: str | None
    wait: float
    workers: int
    scheduler: str | None
    prefix: str
    schema: str | None
    receipt: Receipt


def _print_version(asked: bool) -> None:
    if asked:
        sys.stdout.write(f"kapacita {version('kapacita')}\n")
        raise typer.Exit


def shared_options(
    context: typer.Context,
    db: Annotated[
        str | None, typer.Option(envvar="KAPACITA_DB", help="A SQLite file or a PostgreSQL URL.")
    ] = None,
    lang: Annotated[
        Language, typer.Option(envvar="KAPACITA_LANG", help="Of all that it says.")
    ] = "en",
    by: Annotated[str | None, typer.Option(help="Who enters it; by default your login.")] = None,
    wait: Annotated[
        float, typer.Option(min=0, max=86400, help="Seconds to wait for a lock or a worker.")
    ] = 30,
    workers: Annotated[
        int, typer.Option(min=1, max=256, help="Local processes to split work over.")
    ] = 1,
    scheduler: Annotated[
        str | None, typer.Option(help="A Dask scheduler to split work over.")
    ] = None,
    prefix: Annotated[str, typer.Option(help="Of the store's tables.")] = "kapacita_",
    schema: Annotated[
        str | None, typer.Option(help="Of the store's tables, on PostgreSQL.")
    ] = None,
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    """Reserved capacity, bills and corrections under Slovak price decisions."""
    receipt = context.ensure_object(Receipt)
    context.obj = Settings(db, language(), by, wait, workers, scheduler, prefix, schema, receipt)


@contextmanager
def progress() -> Iterator[Callable[[str, int, int | None], None] | None]:
    """Show running counts, on a terminal only, and a bar for each whose total is known."""
    if not sys.stderr.isatty():
        yield None
        return

    grouped = "," if language() == "en" else ""  # in Slovak a comma is the decimal mark
    count = f"{{task.completed:{grouped}.0f}}"
    display = Progress(
        BarColumn(),  # with no total it only pulses
        tell("progress.line", count=count, what="{task.description}"),
        TimeElapsedColumn(),
        console=Console(file=terminal.unguarded(sys.stderr)),
        transient=True,
        redirect_stdout=False,  # rich would take the streams from their guard
        redirect_stderr=False,
    )
    tasks: dict[str, Any] = {}

    def advance(what: str, count: int, total: int | None) -> None:
        if what not in tasks:
            key = f"progress.{what}"
            name = tell(key) if has_wording(key) else escape(terminal.one_line(what))
            display.start()
            tasks[what] = display.add_task(name, total=total)
        # Some work, such as a second closing in one history, counts the same noun anew.
        (task,) = (each for each in display.tasks if each.id == tasks[what])
        if task.finished or task.total != total:
            display.remove_task(task.id)
            tasks[what] = display.add_task(task.description, total=total)
        display.advance(tasks[what], count)

    try:
        yield advance
    finally:
        if tasks:
            display.stop()


@contextmanager
def opened(
    context: typer.Context, *, create: bool = False, dry_run: bool = False, quiet: bool = False
) -> Iterator[Ledger]:
    """Open the ledger that --db names. `quiet` shows no counts, which would mix with a result."""

    settings = dict(vars(context.obj))
    db, _, receipt = settings.pop("db"), settings.pop("lang"), settings.pop("receipt")
    if not db:
        raise InputError(tell("option.no-store"))
    if "dry_run" in context.params:  # so it writes, and its result must have somewhere to go
        printing.check(context.params.get("format"), context.params.get("output"))
    if create and dry_run and "://" not in db and not Path(db).exists():
        db, settings["workers"], settings["scheduler"] = "sqlite://", 1, None
    with (
        nullcontext() if quiet else progress() as advance,
        Ledger.open(db, create=create, progress=advance, **settings) as ledger,
    ):
        try:
            yield ledger
        finally:
            receipt.stored |= ledger.has_committed
