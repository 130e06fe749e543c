"""A history in JSON Lines: one command a line."""

import json
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ...application.command_handler import Submitted
from ...application.outcomes import Origin
from ...domain.errors import InputError
from ...locales import retell, tell
from .fields import FieldErrors, command_from
from .problems import Problems
from .source import Source
from .tables import lines


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        keys = [key for key, _ in pairs]
        raise FieldErrors([(next(key for key in keys if keys.count(key) > 1), tell("field-twice"))])
    return found


_JSON = json.JSONDecoder(parse_float=Decimal, parse_constant=str, object_pairs_hook=_no_repeats)


def json_entries(source: Source, problems: Problems) -> Iterator[Submitted]:
    name = source.name
    for number, line in enumerate(lines(source), 1):
        if not (line := line.strip().lstrip("\ufeff")):
            continue
        try:
            given = _JSON.decode(line)
            if not isinstance(given, dict):
                raise FieldErrors([("", tell("json-not-an-object", braces="{ }"))])
            if given.get("format") == "kapacita-log":
                raise InputError(tell("file-is-export", file=name))
            command = command_from(given)
        except FieldErrors as error:
            for field, cause in error.causes:
                problems.add(_at(name, number) + (f", {field[:60]}" if field else ""), cause)
        except json.JSONDecodeError as error:
            place = tell("place-line-column", file=name, row=number, column=error.colno)
            problems.add(place, tell("json-broken", cause=retell(error.msg, "syntax")))
        except (RecursionError, ValueError, ArithmeticError):
            problems.add(_at(name, number), tell("json-too-deep"))
        else:
            yield command, Origin(name, number)


def _at(name: str, line: int) -> str:
    return tell("place-line", file=name, row=line)
