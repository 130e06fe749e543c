"""Errors and warnings on stderr, in the user's language."""

import re
import sys
import traceback
from collections.abc import Iterable
from typing import Any

from ...domain.errors import InputError, KapacitaError
from ...locales import cause_of, tell
from .terminal import one_line


def print_lines(kind: str, lines: Iterable[str]) -> None:
    """Print each line on stderr, marked as an "error", a "warning" or a "note"."""
    for line in lines:
        sys.stderr.write(f"{tell(f'prefix.{kind}')} {one_line(line)}\n")


def print_error(error: KapacitaError | OSError) -> None:
    print_lines("error", _lines_of(error))


def print_failure_after_commit(error: Exception) -> None:
    """Say what has failed, and that the write before it stands."""
    if isinstance(error, KapacitaError | OSError):
        # A lock's or a worker's error ends by saying that its own step has stored nothing.
        ending = re.compile(rf"(\.|, and| a) {tell('error.nothing-stored')}.*", re.IGNORECASE)
        print_lines("error", (ending.sub("", line) for line in _lines_of(error)))
    else:
        traceback.print_exception(error)
    print_lines("note", [tell("error.stored-all-the-same")])


def _lines_of(error: KapacitaError | OSError) -> Iterable[str]:
    if isinstance(error, OSError):
        return [f"{error.filename}: {cause_of(error)}" if error.filename else cause_of(error)]
    return error.problems if isinstance(error, InputError) else str(error).split("\n")


def print_usage_error(error: Any) -> None:
    """Print typer's complaint about the command line. It is in English, so Slovak quotes it."""
    if type(error).__name__ == "NoArgsIsHelpError":
        error.show()
        return
    print_lines("error", [tell("usage.wrong", cause=error.format_message())])
    if error.ctx:
        sys.stderr.write(f"{tell('usage.try-help', command=error.ctx.command_path)}\n")
