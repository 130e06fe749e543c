"""The `kapacita` command. It imports typer at the top, and all else where it is used."""

import gc
import logging
import os
import sys
from contextlib import nullcontext, suppress
from typing import Any

import typer

from ...application.store.interruptions import interruptible
from ...domain.errors import KapacitaError
from ...locales import Language, language, speaking, tell

# Importing a module adds its commands, and --help lists them in this order.
from . import queries, audit, plan, invoices, commands, meter, maintenance  # isort: skip
from . import requests, rulebook  # isort: skip
from . import messages, terminal
from .app import INTERRUPTED, REFUSED, SHARED_OPTIONS, UNUSABLE, Receipt, app
from .help import use_slovak

__all__ = [
    "audit",
    "commands",
    "invoices",
    "main",
    "maintenance",
    "meter",
    "plan",
    "queries",
    "requests",
    "rulebook",
]

_UsageError: Any = typer.BadParameter.__base__  # typer does not export it


def _shared_and_rest(arguments: list[str]) -> tuple[list[str], list[str]]:
    """The shared options may stand after the command too."""
    front: list[str] = []
    rest: list[str] = []
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--":
            rest += [argument, *remaining]
        elif argument.partition("=")[0] in SHARED_OPTIONS:
            front.append(argument if "=" in argument else f"{argument}={next(remaining, '')}")
        else:
            rest.append(argument)
    return front, rest


def _language_of(shared: list[str]) -> Language:
    """Known before typer reads the line, since its help and its complaints are worded then."""
    given = [f"--lang={os.environ.get('KAPACITA_LANG')}", *shared]
    chosen = [option for option in given if option in ("--lang=en", "--lang=sk")]
    return "sk" if chosen[-1:] == ["--lang=sk"] else "en"


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        gc.set_threshold(200_000)  # histories are many small objects, with few cycles
        for log in ("kapacita", "sqlalchemy.pool"):  # the pool logs a Ctrl-C with its traceback
            logging.getLogger(log).addHandler(logging.NullHandler())
        for stream in (sys.stdout, sys.stderr):
            stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
        terminal.guard()
    shared, rest = _shared_and_rest(sys.argv[1:] if arguments is None else arguments)
    with nullcontext() if arguments is None else terminal.guarded(), speaking(_language_of(shared)):
        sys.exit(_run(shared, rest))


def _run(shared: list[str], rest: list[str]) -> int:
    """Return the exit status. That of unusable input promises that nothing was stored."""
    receipt = Receipt()
    try:
        return _invoke(shared, rest, receipt)
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        _drop_unwritable_output()
        if receipt.stored:
            with suppress(OSError):
                messages.print_failure_after_commit(error)
            _drop_unwritable_output()
            return REFUSED
        if isinstance(error, BrokenPipeError):  # its reader, such as `head`, has had enough
            return 0
        if isinstance(error, typer.Abort):
            sys.stderr.write(f"{tell('usage.aborted')}\n")
            return REFUSED
        if isinstance(error, _UsageError):
            messages.print_usage_error(error)
        elif isinstance(error, KapacitaError | OSError):
            messages.print_error(error)
        else:
            raise
        return UNUSABLE


def _invoke(shared: list[str], rest: list[str], receipt: Receipt) -> int:
    command = typer.main.get_command(app)
    if language() == "sk":
        use_slovak(command)
    try:
        with interruptible():
            status = command.main(shared + rest, "kapacita", standalone_mode=False, obj=receipt)
    except SystemExit as stop:
        # typer ends the process at a closed pipe, and says nothing.
        if receipt.stored and isinstance(stop.__context__, BrokenPipeError):
            raise stop.__context__ from None
        raise
    sys.stdout.flush()  # a full disk must show now, while the status can still tell of it
    return status or 0


def _drop_unwritable_output() -> None:
    """Python would try it again as it ends, and then set a status of its own."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
