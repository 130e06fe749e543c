"""Rulebooks from TOML: bundled by number, or an operator's own by path. They are only data."""

import hashlib
import json
import os
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, partial
from importlib.resources import files
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ...application.requests.outcomes import Origin
from ...application.requests.rulebooks import LoadedRulebook
from ...domain.errors import InputError
from ...domain.rulebook import Rulebook
from ...domain.rulebook.stored import SETTLED
from ...domain.values.file_content import File, FileContent, named
from ...domain.values.phrases import Phrase
from ...domain.values.writing import as_data
from ...locales import at_place, joined, of_field, tell
from ...projections.requests.adoption import Bundled
from ..tables.problems import quoted
from ..tables.source import name_of, opened
from .errors import not_a_rulebook, not_toml
from .plausibility import far_off

MOST_BYTES = 2**20
MOST_DEPTH = 20
Content = dict[str, Any]


@dataclass
class _Ancestry:
    """What loading a rulebook learns of those that it extends."""

    numbers: list[str] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    """The digest of each bundled file that was read."""


@cache
def _bundled_texts() -> dict[str, str]:
    found = (
        entry for entry in files("kapacita.rulebooks").iterdir() if entry.name.endswith(".toml")
    )
    texts = {e.name.removesuffix(".toml").replace("-", "/"): e.read_text("utf-8") for e in found}
    return dict(sorted(texts.items(), key=lambda item: item[0].split("/")[1]))


def bundled() -> list[str]:
    return list(_bundled_texts())


def bundled_rulebooks() -> list[Rulebook]:
    """Return the rulebooks that come with Kapacita."""
    return list(_bundled_books())


def _bundled_number(name: str | os.PathLike[str] | FileContent) -> str | None:
    number = None if isinstance(name, FileContent) else os.fspath(name).strip().upper()
    return number if number in _bundled_texts() else None


def text_of(
    name: str | os.PathLike[str] | FileContent, beside: Path | None = None
) -> tuple[str, str, Path | None]:
    """Return a rulebook's label, its text, and the folder that its paths are relative to."""
    if isinstance(name, FileContent):
        return name_of(name), _text(name, name_of(name), len(name.content)), None
    if number := _bundled_number(name):
        return number, _bundled_texts()[number], None
    path = Path(name)
    if beside and os.path.isfile(beside / path):
        path = beside / path
    if not os.path.isfile(path):
        listed = ", ".join(bundled())
        raise InputError(tell("book.not-found", name=os.fspath(name), bundled=listed))
    return str(path), _text(path, str(path), path.stat().st_size), path.parent


def _text(file: File, label: str, size: int) -> str:
    if size > MOST_BYTES:
        raise InputError(tell("book.too-large", file=label))
    with opened(file) as source:
        if source.kind in ("excel", "parquet") or source.path.stat().st_size > MOST_BYTES:
            raise InputError(tell("book.not-text", file=label))
        return source.path.read_text("utf-8")


def _not_bundled(name: str) -> str:
    return tell("book.no-path-in-an-upload", name=quoted(name), bundled=", ".join(bundled()))


def load_rulebook(name: File, beside: Path | None = None) -> Rulebook:
    """Read and check a rulebook. A relative path is looked for in `beside` first."""
    return _load(named(name), beside, (), _Ancestry())


class RulebookFiles:
    """The ledger's source of rulebooks."""

    def load(self, name: str | FileContent, origin: Origin) -> LoadedRulebook:
        ancestry = _Ancestry()
        try:
            if origin.uploaded and isinstance(name, str) and not _bundled_number(name):
                raise InputError(of_field("rulebook", _not_bundled(name)))
            book = _load(name, Path(origin.file).parent if origin.file else None, (), ancestry)
        except InputError as error:
            if not origin.file:
                raise
            place = joined(", ", origin.file, tell("book.line", line=origin.line))
            raise InputError(at_place(place, problem) for problem in error.told) from None
        return LoadedRulebook(
            book,
            ancestry.digests,
            tuple(ancestry.numbers),
            [] if _bundled_number(name) else prices_far_off(book),
        )

    def bundled(self) -> Mapping[str, Bundled]:
        return {
            n: Bundled(_digest(text), partial(load_rulebook, n))
            for n, text in _bundled_texts().items()
        }


def prices_far_off(book: Rulebook) -> list[Phrase]:
    return far_off(book, _bundled_books())


@cache
def _bundled_books() -> list[Rulebook]:
    return [load_rulebook(number) for number in bundled()]


@cache
def _digest(text: str) -> str:
    """Return a digest of what a file states. Its comments and its layout do not count."""
    stated = json.dumps(tomllib.loads(text, parse_float=Decimal), sort_keys=True, default=str)
    return hashlib.sha256(stated.encode()).hexdigest()[:16]


def _load(
    name: str | os.PathLike[str] | FileContent,
    beside: Path | None,
    extending: tuple[str, ...],
    ancestry: _Ancestry,
) -> Rulebook:
    label, text, folder = text_of(name, beside)
    if number := _bundled_number(name):
        ancestry.digests[number] = _digest(text)
    identity = os.path.realpath(label) if folder else number or ""
    if identity in extending or len(extending) > MOST_DEPTH:
        raise InputError(tell("book.extends-itself", file=label, most=MOST_DEPTH))
    try:
        own = tomllib.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError, ArithmeticError) as error:
        raise InputError(not_toml(label, text, error)) from None
    base, dropped = own.pop("extends", None), own.pop("without", [])
    if not isinstance(base, str | None) or not isinstance(dropped, list):
        raise InputError(tell("book.extends-and-without", file=label))
    _drop_the_settled(own)
    content: Content = {}
    if base and isinstance(name, FileContent) and not _bundled_number(base):
        raise InputError(of_field("extends", at_place(label, _not_bundled(base))))
    if base:
        extended = _load(base, folder, (*extending, identity), ancestry)
        ancestry.numbers.append(extended.number)
        content = inherited(extended)
    for place in map(str, dropped):
        _drop(content, place, label)
    try:
        return _validated(_merged(content, own, str(own.get("number"))), label, text)
    except RecursionError:
        raise InputError(tell("book.too-deep", file=label)) from None


def _drop_the_settled(own: Content) -> None:
    """A settled key may still state its right value. With another it stays, and is refused."""
    stated = own.get("interpretations")
    for key, right in SETTLED.items():
        if isinstance(stated, dict) and stated.get(key) == right:
            del stated[key]


def _validated(content: Content, label: str, text: str) -> Rulebook:
    try:
        return Rulebook.model_validate(content, by_alias=False, by_name=True)  # no stored names
    except ValidationError as error:
        raise InputError(not_a_rulebook(label, text, error)) from None


def inherited(base: Rulebook) -> Content:
    """Return what a rulebook hands down. Each clause then names the decision it stands in."""

    def cite(node: Any) -> Any:
        if isinstance(node, list):
            return [cite(item) for item in node]
        if not isinstance(node, dict):
            return node
        cited = {key: cite(value) for key, value in node.items()}
        if isinstance(clause := cited.get("clause"), str) and "/" not in clause:
            cited["clause"] = f"{base.number} {clause}"
        return cited

    own = {"number", "title", "valid_from"}
    stated = as_data(base, by_alias=False, exclude_none=True, exclude=own)
    content: Content = cite(stated)
    return content


def _drop(content: Content, place: str, label: str) -> None:
    *parents, last = place.split(".")
    node: Any = content
    for key in parents:
        node = node.get(key) if isinstance(node, dict) else None
    if not isinstance(node, dict) or last not in node:
        raise InputError(tell("book.nothing-to-drop", file=label, key=place))
    del node[last]


def _merged(base: Content, own: Content, number: str) -> Content:
    """Tables merge key by key. Anything else, a list too, replaces what it inherits."""
    merged = dict(base)
    for key, value in own.items():
        both = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _merged(base[key], value, number) if both else value
    amended = any(not isinstance(value, dict) for value in own.values())
    if amended and "clause" in base and "clause" not in own:
        merged["clause"] = f"{base['clause'].partition(' + ')[0]} + {number}"
    return merged


def json_schema() -> Content:
    """Return the schema for editors. It requires little, as a file may state only what differs."""
    schema = Rulebook.model_json_schema(by_alias=False)
    for part in schema["$defs"].values():
        part.pop("required", None)
    schema["required"] = ["number", "title", "valid_from"]
    schema["properties"] |= {
        "extends": {"type": "string", "description": "A bundled rulebook's number, or a path."},
        "without": {
            "type": "array",
            "items": {"type": "string"},
            "description": "Inherited keys to drop, such as rates.C9.",
        },
    }
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
