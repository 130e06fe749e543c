"""Errors and warnings on stderr, in the user's language, whoever worded them first."""

import re
import sys
import traceback
from collections.abc import Iterable
from typing import Any

from ...domain.errors import InputError, KapacitaError
from ...locales import language, retell, tell
from .help import help_word
from .terminal import one_line


def print_lines(kind: str, lines: Iterable[str]) -> None:
    """`kind` is "error", "warning" or "note"."""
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


def _lines_of(error: KapacitaError | OSError) -> list[str]:
    lines = error.problems if isinstance(error, InputError) else str(error).split("\n")
    if isinstance(error, OSError) and language() != "en" and error.strerror:
        lines = [f"{error.filename}: {error.strerror}" if error.filename else error.strerror]
    return [_with_cause_retold(line) for line in lines]


def _with_cause_retold(line: str) -> str:
    """A message about a file ends with the operating system's words, which are English."""
    start, colon, cause = line.rpartition(": ")
    return f"{start}{colon}{retell(cause, 'foreign.os')}"


def print_usage_error(error: Any) -> None:
    if language() == "en" or type(error).__name__ == "NoArgsIsHelpError":
        error.show()
        return
    if context := error.ctx:
        sys.stderr.write(f"{context.get_usage()}\n")
        sys.stderr.write(f"{tell('usage.try-help', command=context.command_path)}\n\n")
    message = error.format_message()
    if getattr(getattr(error, "param", None), "param_type_name", "") == "argument":
        message = re.sub(r"(?<=')\w+", lambda name: help_word(name[0]), message, count=1)
    print_lines("error", [retell(message, "foreign.usage")])
