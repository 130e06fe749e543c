"""A history in JSON Lines: one command a line."""

import json
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ...application.requests.outcomes import Origin, Submitted
from ...domain.errors import InputError
from ...locales import joined, tell
from ..tables.problems import Problems
from ..tables.source import Source, lines
from .fields import FieldErrors, command_from


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        keys = [key for key, _ in pairs]
        raise FieldErrors([(next(key for key in keys if keys.count(key) > 1), tell("field-twice"))])
    return found


_JSON = json.JSONDecoder(parse_float=Decimal, parse_constant=str, object_pairs_hook=_no_repeats)


def json_lines(source: Source, problems: Problems) -> Iterator[Submitted]:
    """Yield the command of each line that has no fault."""
    name = source.name
    for number, line in enumerate(lines(source), 1):
        try:
            if line := line.strip().lstrip("\ufeff"):
                yield command_from(_object(line, name)), Origin(name, number)
        except FieldErrors as error:
            for field, cause in error.causes:
                place = joined(", ", tell("place-line", file=name, row=number), field[:60])
                problems.add(place, cause, field[:60])
        except json.JSONDecodeError as error:
            place = tell("place-line-column", file=name, row=number, column=error.colno)
            problems.add(place, tell("json-broken", cause=error.msg))
        except (RecursionError, ValueError, ArithmeticError):
            problems.add(tell("place-line", file=name, row=number), tell("json-too-deep"))


def _object(line: str, file: str) -> dict[str, Any]:
    given = _JSON.decode(line)
    if not isinstance(given, dict):
        raise FieldErrors([("", tell("json-not-an-object", braces="{ }"))])
    if given.get("format") == "kapacita-log":
        raise InputError(tell("file-is-export", file=file))
    return given
