"""The `kapacita` command. It imports typer at the top, and all else where it is used."""

import gc
import logging
import os
import sys

from ...domain.errors import KapacitaError

# Importing a module adds its commands, and --help lists them in this order.
from . import queries, commands, meter, maintenance, requests, rulebook  # isort: skip
from .app import SHARED_OPTIONS, UNUSABLE, app

__all__ = ["commands", "main", "maintenance", "meter", "queries", "requests", "rulebook"]


def _hoisted(arguments: list[str]) -> list[str]:
    """The shared options may stand after the command too."""
    front: list[str] = []
    rest: list[str] = []
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--":
            rest += [argument, *remaining]
        elif argument.partition("=")[0] in SHARED_OPTIONS:
            front += [argument] if "=" in argument else [argument, next(remaining, "")]
        else:
            rest.append(argument)
    return front + rest


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        # Histories make many small objects and no cycles; the collector would take a third.
        gc.set_threshold(200_000, 50, 100)
        logging.getLogger("kapacita").addHandler(logging.NullHandler())
        for stream in (sys.stdout, sys.stderr):
            stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        app(_hoisted(sys.argv[1:] if arguments is None else arguments), prog_name="kapacita")
    except KapacitaError as error:
        sys.stderr.writelines(f"error: {line}\n" for line in str(error).splitlines())
        sys.exit(UNUSABLE)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        sys.stderr.write(f"error: {error}\n")
        sys.exit(UNUSABLE)
