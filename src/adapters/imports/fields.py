"""From named pieces of text, or a JSON object, to a command."""

import difflib
import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cache, partial
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ...domain.commands import Command
from ...domain.lifecycle.lodging import Askable, LodgeRequest
from ...domain.register import COMMANDS
from ...domain.values.calendar import Month
from ...locales import joined, message_of, tell
from ..tables import values
from ..tables.problems import printable, quoted
from ..tables.values import Mark
from ..tables.vocabulary import folded
from .names import choice_named, column_named, command_named

_BOUNDS = ("gt", "ge", "lt", "le", "min_length", "max_length")
_WANTED = {"int": "whole", "bool": "true-or-false", "string": "text", "date": "a-date"}
_WANTED |= {"tuple": "a-list", "list": "a-list"}
_WANTED |= dict.fromkeys(("decimal_type", "decimal_parsing", "finite_number"), "numeric")


class FieldErrors(Exception):
    """Each cause with its field; "" for the whole command."""

    def __init__(self, causes: list[tuple[str, str]]) -> None:
        self.causes = causes


class Field(NamedTuple):
    name: str
    required: bool
    description: str
    type: type | None
    choices: tuple[object, ...]


@cache
def fields_of(model: type[Command]) -> dict[str, Field]:
    found = {}
    for own, info in model.model_fields.items():
        leaf: Any = str if info.discriminator else info.annotation
        while get_args(leaf) and get_origin(leaf) not in (Literal, tuple):
            leaf = get_args(leaf)[0]
        choices = get_args(leaf) if get_origin(leaf) is Literal else ()
        kind = None if choices else get_origin(leaf) or leaf
        name = str(info.validation_alias or own)
        found[name] = Field(name, info.is_required(), info.description or "", kind, choices)
    return found


def field_types() -> dict[str, type | None]:
    """Of the fields of all commands. None stands for a choice."""
    return {f.name: f.type for model in COMMANDS.values() for f in fields_of(model).values()}


def did_you_mean(word: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(word[:100], list(known), 1)
    return joined("", "; ", tell("word-did-you-mean", name=close[0])) if close else ""


def command_from(given: Mapping[str, Any], mark: Mark | None = ".") -> Command:
    """JSON in the documented form is taken as it is; anything else is read as text first."""
    name = given.get("command")
    if isinstance(name, str) and (model := COMMANDS.get(name)):
        with suppress(ValidationError):
            return model.model_validate(given)
    return command_from_text(given, mark)


def command_from_text(given: Mapping[str, Any], mark: Mark | None) -> Command:
    named: dict[str, Any] = {}
    causes: list[tuple[str, str]] = []
    for key, value in given.items():
        own = column_named().get(folded(key), key)
        if own in named:
            causes.append((own, tell("field-twice")))
        if value is not None and value != "":
            named[own] = value
    name = str(named.pop("command", ""))
    if not (model := COMMANDS.get(command_named(name))):
        unknown = tell("field-not-a-command", text=quoted(name))
        cause = joined("", unknown, did_you_mean(name, COMMANDS))
        raise FieldErrors([("command", cause if name else tell("field-missing"))])
    fields = fields_of(model)
    if model is LodgeRequest and "request" in named:
        named = _with_its_request(named, mark)
    for key, value in named.items():
        try:
            if key in fields and isinstance(value, str):
                named[key] = _read(fields[key], value, mark)
        except ValueError as error:
            causes.append((key, message_of(error)))
    try:
        command = model.model_validate(named)
    except ValidationError as error:
        explained = {key for key, _ in causes}
        found = (_cause(details, fields, name) for details in error.errors())
        causes += [cause for cause in found if cause[0] not in explained]
    if causes:
        raise FieldErrors(causes)
    return command


def _with_its_request(named: dict[str, Any], mark: Mark | None) -> dict[str, Any]:
    """In a row, `request` names a command, whose fields are the row's other cells."""
    request, own = named["request"], {*Command.model_fields, "request"}
    if isinstance(request, str) and request.lstrip().startswith("{"):
        with suppress(ValueError, RecursionError):
            request = json.loads(request, parse_float=Decimal)
    elif isinstance(request, str):
        request = {key: named[key] for key in named.keys() - own} | {"command": request}
        named = {key: named[key] for key in named.keys() & own}
    if isinstance(request, Mapping) and request.get("command") != "lodge-request":
        request = command_from(request, mark)
    if not isinstance(request, Askable):
        raise FieldErrors([("request", tell("field-not-a-request"))])
    return named | {"request": request}


def _read(field: Field, text: str, mark: Mark | None) -> object:
    if field.choices:
        wanted = re.sub(r"[.,]0+$", "", text)
        wanted = folded(choice_named(field.name, wanted) or wanted)
        return next((c for c in field.choices if wanted == folded(str(c))), text)
    number = partial(values.number, mark=mark)
    if field.name == "multiplier":
        return values.multiplier(text, number)
    readers: dict[type | None, Callable[[str], object]] = {
        Decimal: number,
        int: number,
        date: values.day,
        Month: values.month,
        bool: values.yes_or_no,
        tuple: values.months_of_year,
    }
    return readers.get(field.type, partial(unicodedata.normalize, "NFC"))(text)


def _cause(details: ErrorDetails, fields: dict[str, Field], command: str) -> tuple[str, str]:
    key = str(details["loc"][0]) if details["loc"] else ""
    if details["type"] == "extra_forbidden":
        return key, joined("", tell("field-unknown", command=command), did_you_mean(key, fields))
    return key, plain_cause(details)


def plain_cause(details: ErrorDetails) -> str:
    """One of pydantic's errors, in the user's language."""
    kind, context = details["type"], details.get("ctx", {})
    if kind == "missing":
        return tell("field-missing")
    if kind == "value_error":
        return printable(message_of(context["error"]))
    if kind == "string_pattern_mismatch":
        return tell("field-control-character")
    text = quoted(details["input"])
    if kind == "literal_error":
        others, _, last = str(context["expected"]).rpartition(" or ")
        choices = tell("word-or", first=others, second=last) if others else last
        return tell("field-not-a-choice", choices=choices, text=text)
    for bound in (context[name] for name in _BOUNDS if name in context):
        return tell(f"field-{kind.replace('_', '-')}", bound=bound, text=text)
    if wanted := _WANTED.get(kind) or _WANTED.get(kind.partition("_")[0]):
        return tell(f"field-not-{wanted}", text=text)
    return tell("field-invalid", cause=details["msg"].replace("Input should", "must"), text=text)
