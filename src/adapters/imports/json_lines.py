"""A history in JSON Lines: one command a line."""

import json
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ...application.requests.outcomes import Origin, Submitted
from ...domain.commands import Command
from ...domain.errors import InputError
from ...locales import joined, tell
from ..tables.problems import Problems
from ..tables.rows import lines
from ..tables.source import Source
from .fields import FieldErrors, command_from


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        keys = [key for key, _ in pairs]
        raise FieldErrors([(next(key for key in keys if keys.count(key) > 1), tell("field-twice"))])
    return found


_JSON = json.JSONDecoder(parse_float=Decimal, parse_constant=str, object_pairs_hook=_no_repeats)
_TOO_DEEP = RecursionError, ValueError, ArithmeticError


class JsonLines:
    def __init__(self, source: Source, problems: Problems) -> None:
        self._source, self._problems = source, problems

    def lines(self) -> Iterator[tuple[Origin, str]]:
        """Those that are not blank."""
        name = self._source.name
        for number, line in enumerate(lines(self._source), 1):
            if line := line.strip().lstrip("\ufeff"):
                yield Origin(name, number), line

    def entries(self) -> Iterator[Submitted]:
        for origin, line in self.lines():
            if command := self.read(origin, line):
                yield command, origin

    def read(self, origin: Origin, line: str) -> Command | None:
        """None if it has a fault, which is then among the problems."""
        name, problems = self._source.name, self._problems
        try:
            return command_from(_object(line, name))
        except FieldErrors as error:
            for field, cause in error.causes:
                problems.add(joined(", ", _at(origin), field[:60]), cause, field[:60])
        except json.JSONDecodeError as error:
            place = tell("place-line-column", file=name, row=origin.line, column=error.colno)
            problems.add(place, tell("json-broken", cause=error.msg))
        except _TOO_DEEP:
            problems.add(_at(origin), tell("json-too-deep"))
        return None


def _object(line: str, file: str) -> dict[str, Any]:
    given = _JSON.decode(line)
    if not isinstance(given, dict):
        raise FieldErrors([("", tell("json-not-an-object", braces="{ }"))])
    if given.get("format") == "kapacita-log":
        raise InputError(tell("file-is-export", file=file))
    return given


def _at(origin: Origin) -> str:
    return tell("place-line", file=origin.file, row=origin.line)
