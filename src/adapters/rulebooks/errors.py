"""Saying where a rulebook's file is wrong, and what the real cause is, once for each mistake."""

import difflib
import re
from collections.abc import Iterator
from typing import Any, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from ...domain.rulebook import Rulebook
from ...domain.rulebook.stored import SETTLED, STORED_AS
from ...locales import at_place, either, joined, of_field, tell
from ..imports.fields import plain_cause

_RENAMED = {stored: name for name, stored in STORED_AS.items()}

Place = tuple[str | int, ...]

# Slips of spelling that TOML rejects: a pattern for what stands outside a line's quotes, and
# the end of its sentence's key.
_SLIPS = (
    (r"[„“”‚‘’]", "curly-quotes"),
    (r'"', "open-quote"),
    (r"\u00a0", "no-break-space"),
    (r"=[^=]*(€|\bEUR\b)", "bare-price"),
    (r"=\s*\d{1,2}\.\s*\d{1,2}\.\s*\d{4}", "day"),
    (r"=\s*[\d., ]+%", "percentage"),
    (r"=\s*\d[\d ]*,\d", "decimal-comma"),
    (r"=\s*\d+ \d", "spaced-number"),
    (r"=\s*(True|False|TRUE|FALSE|yes|no|áno|nie)\s*$", "true-or-false"),
    (r"=\s*$", "no-value"),
    (r"^\s*\[[^]]*$", "open-heading"),
    (r"^\s*\[[^]]*(\w +\w|[^\x00-\x7f])", "bare-name"),
    (r"=\s*(?!true\b|false\b)[^\W\d]|=\s*§", "bare-text"),
    (r"^\s*[^\s=\[{\]][^=]*$", "stray-line"),
)


def not_toml(label: str, text: str, error: Exception) -> str:
    found, lines = re.search(r"\(at line (\d+)", str(error)), text.split("\n")
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    bare = (
        re.sub(r'"[^"]*"|\'[^\']*\'', "\0", lines[number - 1][:2000]).partition("#")[0].rstrip("\r")
    )
    if re.search("overwrite|twice|immutable|Duplicate", str(error)):
        cause = tell("toml.twice")
    elif slip := next((slip for pattern, slip in _SLIPS if re.search(pattern, bare)), None):
        cause = tell(f"toml.{slip}")
    else:
        cause = tell("toml.other", cause=str(error).partition(" (at")[0])
    return tell("toml.invalid", file=label, line=number, cause=cause)


def not_a_rulebook(label: str, text: str, error: ValidationError) -> Iterator[str]:
    found: dict[Place, list[ErrorDetails]] = {}
    for details in error.errors():
        found.setdefault(_place(details), []).append(details)
    meant = {(*place[:-1], _meant(place)) for place, its in found.items() if _is_unknown(its[0])}
    for place, its in found.items():
        missing, shortened = its[0]["type"] == "missing", its[0]["type"] == "too_short"
        within = any(other[: len(place)] == place != other for other in found)
        if (missing and place in meant) or (shortened and within):
            continue  # it only follows from another mistake
        keys = [part for part in place if isinstance(part, str)]
        line = _line_of(text, keys)
        named = (f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in place)
        key = "".join(named).lstrip(".")
        where = joined(", ", label, tell("book.line", line=line) if line else "", key)
        yield of_field(key, at_place(where, _cause(place, its)))


def _is_unknown(details: ErrorDetails) -> bool:
    return details["type"] == "extra_forbidden"


def _place(details: ErrorDetails) -> Place:
    """Return an error's place, without the union's branch and the "[key]" that pydantic adds."""
    parts = details["loc"]
    return tuple(p for p in parts if isinstance(p, int) or not re.search(r"\[|^constrained", p))


def _cause(place: Place, its: list[ErrorDetails]) -> str:
    details = its[0]
    kind, given = details["type"], details["input"]
    if _is_unknown(details):
        if _RENAMED.get(str(place[-1])) in _keys_at(place[:-1]):
            return tell("book.key-renamed", name=_RENAMED[str(place[-1])])
        if place[0] == "interpretations" and place[-1] in SETTLED:
            return tell("book.key-settled")
        if meant := _meant(place):
            return tell("book.key-misspelt", meant=meant)
        if place[-1] in _all_keys(Rulebook) | {"extends", "without"}:
            at_the_top = (
                place[-1] in {*Rulebook.model_fields, "extends", "without"} and len(place) > 1
            )
            if at_the_top and not isinstance(given, dict):
                return tell("book.key-belongs-on-top")
            return tell("book.key-misplaced")
        return tell("book.key-unknown")
    if kind == "missing" and place in (("rk",), ("mrk",)):
        return tell("book.section-missing")
    if kind.startswith("date_"):
        return tell("book.not-a-day", value=given)
    if kind.startswith("bool_"):
        return tell("book.not-true-or-false", value=repr(given))
    if kind in ("model_type", "dict_type"):
        keys = ", ".join(key for key in _keys_at(place) if key != "interpretation")
        return tell("book.not-a-table-of", keys=keys) if keys else tell("book.not-a-table")
    if kind == "tuple_type":
        return tell("book.not-a-list", value=repr(str(given)[:60]))
    if kind == "string_type":
        return tell("book.not-quoted", value=given)
    # A key that may have several kinds of value has an error for each.
    return either(dict.fromkeys(map(plain_cause, its)), before="; ")


def _models_in(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and not get_origin(annotation):
        return [annotation] if issubclass(annotation, BaseModel) else []
    return [model for part in get_args(annotation) for model in _models_in(part)]


def _keys_at(place: Place) -> list[str]:
    """Return the keys that the table at a place may have, but for the operator's own names."""
    model: type[BaseModel] = Rulebook
    parts = iter(part for part in place if isinstance(part, str))
    for part in parts:
        field = model.model_fields.get(part)
        if not field or not (models := _models_in(field.annotation)):
            return []
        model = models[0]
        if get_origin(field.annotation) is dict and next(parts, None) is None:
            return []
    return list(model.model_fields)


def _meant(place: Place) -> str | None:
    """Return the key that an unknown one looks like. A key of another table is no typo."""
    key, keys = str(place[-1])[:100].lower().replace("-", "_"), _keys_at(place[:-1])
    keys += ["extends", "without"] * (len(place) == 1)
    closeness = 0.85 if key in _all_keys(Rulebook) else 0.6
    longer = [name for name in keys if name.startswith(f"{key}_")]
    return next(iter(difflib.get_close_matches(key, keys, 1, closeness) + longer), None)


def _all_keys(model: type[BaseModel]) -> set[str]:
    inner = (each for field in model.model_fields.values() for each in _models_in(field.annotation))
    return set(model.model_fields).union(*map(_all_keys, inner))


def _line_of(text: str, path: list[str]) -> int | None:
    """Find the line that sets the longest start of a path, since tomllib keeps no positions."""
    best, depth, table = None, 0, list[str]()
    for number, line in enumerate(text.splitlines(), 1):
        found = re.match(r"""\s*(\[*)\s*([\w."' -]+?)\s*[]=]""", line)
        if not found:
            continue
        keys = [key.strip("\"' ") for key in found[2].split(".")]
        table = keys if found[1] else table
        here = keys if found[1] else table + keys
        shared = min(len(here), len(path))
        if shared > depth and path[:shared] == here[:shared]:
            best, depth = number, shared
    return best
