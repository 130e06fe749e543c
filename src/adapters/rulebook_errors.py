"""Saying where a rulebook's file is wrong, and what the real cause is, once for each mistake."""

import difflib
import re
from collections.abc import Iterator
from typing import Any, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from ..domain.rulebook import Rulebook
from .files.fields import plain_cause

STORED_AS = {"interpretations": "readings", "interpretation": "reading"}
"""A file may use either name. The store has the second, which was released first."""
_WRITTEN_AS = {stored: name for name, stored in STORED_AS.items()}
_NO_HEADING = "is the [heading] above it missing, or behind a #?"
Place = tuple[str | int, ...]

# Slips of spelling that TOML rejects: each as a pattern for what stands outside a line's quotes.
_SLIPS = (
    (r"[„“”‚‘’]", 'these quotes come from a word processor; use plain "quotes"'),
    (r'"', "a closing quote is missing"),
    (r"\u00a0", "it has a no-break space; use an ordinary one"),
    (r"=[^=]*(€|\bEUR\b)", 'a price stands in quotes with its unit, as in "4,8453 €/kW"'),
    (r"=\s*\d{1,2}\.\s*\d{1,2}\.\s*\d{4}", "write a day as 2026-01-31"),
    (r"=\s*[\d., ]+%", 'write a percentage as 23, or in quotes as "23 %"'),
    (r"=\s*\d[\d ]*,\d", 'a decimal comma needs quotes, as in "1,1", and a price its unit too'),
    (r"=\s*\d+ \d", "write a number without spaces, or in quotes"),
    (r"=\s*(True|False|TRUE|FALSE|yes|no|áno|nie)\s*$", "write true or false"),
    (r"=\s*$", "its value is missing"),
    (r"^\s*\[[^]]*$", "the heading lacks its closing ]"),
    (
        r"^\s*\[[^]]*(\w +\w|[^\x00-\x7f])",
        'put a name with spaces or accents in quotes: [levies."jadrový fond"]',
    ),
    (r"=\s*(?!true\b|false\b)[^\W\d]|=\s*§", "text stands in quotes"),
    (
        r"^\s*[^\s=\[{\]][^=]*$",
        "it is neither key = value nor a [heading]; a comment starts with #",
    ),
)


def not_toml(label: str, text: str, error: Exception) -> str:
    found, lines = re.search(r"\(at line (\d+)", str(error)), text.split("\n")
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    bare = (
        re.sub(r'"[^"]*"|\'[^\']*\'', "\0", lines[number - 1][:2000]).partition("#")[0].rstrip("\r")
    )
    if re.search("overwrite|twice|immutable|Duplicate", str(error)):
        cause = f"a key or a heading comes twice; {_NO_HEADING}"
    else:
        slips = (cause for pattern, cause in _SLIPS if re.search(pattern, bare))
        cause = next(
            slips, f"{str(error).partition(' (at')[0]}; check the brackets and commas up to here"
        )
    return f"{label}, line {number}: not valid TOML: {cause}"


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
        named = (f"[{p + 1}]" if isinstance(p, int) else f".{_WRITTEN_AS.get(p, p)}" for p in place)
        where = (label, f"line {line}" if line else "", "".join(named).lstrip("."))
        yield f"{', '.join(filter(None, where))}: {_cause(place, its)}"


def _is_unknown(details: ErrorDetails) -> bool:
    return details["type"] == "extra_forbidden"


def _place(details: ErrorDetails) -> Place:
    """pydantic adds the branch of a union, and "[key]", to the place."""
    parts = details["loc"]
    return tuple(p for p in parts if isinstance(p, int) or not re.search(r"\[|^constrained", p))


def _cause(place: Place, its: list[ErrorDetails]) -> str:
    details = its[0]
    kind, given = details["type"], details["input"]
    if _is_unknown(details):
        if meant := _meant(place):
            return f"there is no such key; did you mean {_WRITTEN_AS.get(meant, meant)}?"
        if place[-1] in _all_keys(Rulebook) | {"extends", "without"}:
            at_the_top = (
                place[-1] in {*Rulebook.model_fields, "extends", "without"} and len(place) > 1
            )
            if at_the_top and not isinstance(given, dict):
                return "it belongs at the top of the file, above the first [heading]"
            return f"it does not belong here; {_NO_HEADING}"
        return "there is no such key"
    if kind == "missing" and place in (("rk",), ("mrk",)):
        return 'is missing; to take it from the decree, start the file with extends = "154/2024"'
    if kind.startswith("date_"):
        return f"write a day as 2026-01-31, not {given}"
    if kind.startswith("bool_"):
        return f"write true or false, not {given!r}"
    if kind in ("model_type", "dict_type"):
        keys = ", ".join(_WRITTEN_AS.get(key, key) for key in _keys_at(place) if key != "reading")
        return f"this is a table, not one value{': its keys are ' + keys if keys else ''}"
    if kind == "tuple_type":
        return f"this is a list, and stands in [brackets], not as {str(given)[:60]!r}"
    if kind == "string_type":
        return f'this is text, and stands in quotes: "{given}"'
    if len(its) > 1:  # one for each kind of value that it may have
        choices = (each["msg"].removeprefix("Input should be ") for each in its)
        return f"must be {', or '.join(choices)}, not {str(given)[:60]!r}"
    return plain_cause(details)


def _models_in(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and not get_origin(annotation):
        return [annotation] if issubclass(annotation, BaseModel) else []
    return [model for part in get_args(annotation) for model in _models_in(part)]


def _keys_at(place: Place) -> list[str]:
    """Those that the table at a place may have. Names that the operator chooses are passed over."""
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
    """The key of its table that an unknown one looks like. A key of another table is no typo."""
    key, keys = str(place[-1])[:100].lower().replace("-", "_"), _keys_at(place[:-1])
    keys += [name for name, stored in STORED_AS.items() if stored in keys]
    keys += ["extends", "without"] * (len(place) == 1)
    closeness = 0.85 if key in _all_keys(Rulebook) else 0.6
    longer = [name for name in keys if name.startswith(f"{key}_")]
    return next(iter(difflib.get_close_matches(key, keys, 1, closeness) + longer), None)


def _all_keys(model: type[BaseModel]) -> set[str]:
    inner = (each for field in model.model_fields.values() for each in _models_in(field.annotation))
    return set(model.model_fields).union(*map(_all_keys, inner))


def _line_of(text: str, path: list[str]) -> int | None:
    """The line that sets the longest start of a path. tomllib keeps no positions."""
    best, depth, table = None, 0, list[str]()
    for number, line in enumerate(text.splitlines(), 1):
        found = re.match(r"""\s*(\[*)\s*([\w."' -]+?)\s*[]=]""", line)
        if not found:
            continue
        keys = [key.strip("\"' ") for key in found[2].split(".")]
        keys = [STORED_AS.get(key, key) for key in keys]
        table = keys if found[1] else table
        here = keys if found[1] else table + keys
        shared = min(len(here), len(path))
        if shared > depth and path[:shared] == here[:shared]:
            best, depth = number, shared
    return best
