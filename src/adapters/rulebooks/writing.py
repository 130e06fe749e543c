"""Writing a rulebook as a file, which reads back as the same rulebook."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import tomli_w

from ...domain.rulebook import Rulebook
from .files import Content, inherited, load_rulebook

DECREE = "154/2024"


def as_inherited(book: Rulebook) -> Rulebook:
    """Return it as a rulebook that extends it has it: each clause names the decision it is in."""
    own = {"number": book.number, "title": book.title, "valid_from": book.valid_from}
    return Rulebook.model_validate(inherited(book) | own, by_alias=False, by_name=True)


def stated_in(book: Rulebook) -> Content:
    """Return the keys that a file needs for it, which leaves out each that has its default."""
    content: Content = _for_toml(book.model_dump(by_alias=False, exclude_defaults=True))
    return content


def rulebook_text(book: Rulebook) -> str:
    """Return a rulebook's file. One that cites the decree states only its differences from it."""
    own = stated_in(book)
    if book.number == DECREE or not _cites_the_decree(own):
        return tomli_w.dumps(own)
    decree = stated_in(as_inherited(load_rulebook(DECREE)))
    head = {"extends": DECREE} | {key: own[key] for key in ("number", "title", "valid_from")}
    without = list(_dropped(decree, own))
    return tomli_w.dumps(head | ({"without": without} if without else {}) | _changed(decree, own))


def _for_toml(node: Any) -> Any:
    if isinstance(node, dict):
        return {str(key): _for_toml(value) for key, value in node.items()}
    if isinstance(node, tuple | list):
        return [_for_toml(each) for each in node]
    return int(node) if isinstance(node, Decimal) and "." not in f"{node:f}" else node


def _cites_the_decree(content: Content) -> bool:
    sections = (value for value in content.values() if isinstance(value, dict))
    cites = str(content.get("clause", "")).startswith(f"{DECREE} ")
    return cites or any(map(_cites_the_decree, sections))


def _dropped(base: Content, own: Content, place: str = "") -> Iterator[str]:
    for key, value in base.items():
        if key not in own:
            yield place + key
        elif isinstance(value, dict):
            yield from _dropped(value, own[key], f"{place}{key}.")


def _changed(base: Content, own: Content) -> Content:
    found: Content = {}
    for key, value in own.items():
        if isinstance(value, dict) and key in base:
            found |= {key: within} if (within := _changed(base[key], value)) else {}
        elif value != base.get(key):
            found[key] = value
    # An amended section that states no clause would be given one.
    return {"clause": own["clause"]} | found if found and "clause" in base else found
