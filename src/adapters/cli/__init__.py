"""The `kapacita` command. It is a host like any other, and uses only the ledger's public methods.

This module builds it, runs it and chooses its exit status. The others hold the commands, by
subject, and the options and printing that they share.
"""

import gc
import logging
import os
import sys
from contextlib import nullcontext, suppress
from functools import cache
from typing import Any

import typer

from ...domain.errors import KapacitaError
from ...locales import Language, language, speaking, tell
from . import (
    access,
    audit,
    demo,
    imports,
    invoices,
    maintenance,
    manual,
    messages,
    network,
    plan,
    queries,
    rulebook,
    sending,
    serve,
    terminal,
    waiting,
)
from .app import INTERRUPTED, REFUSED, SHARED_OPTIONS, UNUSABLE, Receipt, shared_options
from .requests import request_commands
from .slovak_help import put_into_slovak

_UsageError: Any = typer.BadParameter.__base__  # typer does not export it


@cache
def command_line(lang: Language) -> Any:
    """Build all the commands, with their help in a language."""
    app = typer.Typer(
        callback=shared_options,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    with speaking(lang):
        for module in (
            queries,
            waiting,
            audit,
            plan,
            invoices,
            sending,
            serve,
            network,
            demo,
            imports,
            maintenance,
            manual,
        ):
            app.add_typer(module.app)
        app.add_typer(request_commands())
        app.add_typer(rulebook.app, name="rulebook", no_args_is_help=True)
        app.add_typer(access.app, name="access", no_args_is_help=True)
        built: Any = typer.main.get_command(app)
        for command in built.commands.values():  # or typer would cut a long sentence short
            command.short_help = command.get_short_help_str(limit=200)
        if lang == "sk":
            put_into_slovak(built)
    return built


def _shared_and_rest(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Part the shared options from the other words, since they may stand after the command."""
    front: list[str] = []
    rest: list[str] = []
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--":
            rest += [argument, *remaining]
        elif rest[:1] == ["quantities"] and argument.partition("=")[0] == "--by":
            rest.append(argument)  # there it groups, and nobody enters anything
        elif argument.partition("=")[0] in SHARED_OPTIONS:
            front.append(argument if "=" in argument else f"{argument}={next(remaining, '')}")
        else:
            rest.append(argument)
    return front, rest


def _language_of(shared: list[str]) -> Language:
    """Find the language before typer reads the line, since the help is worded by then."""
    given = [f"--lang={os.environ.get('KAPACITA_LANG')}", *shared]
    chosen = [option for option in given if option in ("--lang=en", "--lang=sk")]
    return "sk" if chosen[-1:] == ["--lang=sk"] else "en"


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        gc.set_threshold(20_000)  # histories are many small objects, with few cycles
        gc.freeze()  # or a collection would walk all that was imported, perhaps under the lock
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
    command = command_line(language())
    try:
        status = command.main(shared + rest, "kapacita", standalone_mode=False, obj=receipt)
    except SystemExit as stop:
        # typer ends the process at a closed pipe, and says nothing.
        if receipt.stored and isinstance(stop.__context__, BrokenPipeError):
            raise stop.__context__ from None
        raise
    sys.stdout.flush()  # a full disk must show now, while the status can still tell of it
    return status or 0


def _drop_unwritable_output() -> None:
    """Drop what cannot be written, or Python would retry as it ends, and set its own status."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
