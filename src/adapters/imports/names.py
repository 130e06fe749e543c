"""The Slovak names of columns, commands and choices."""

from collections.abc import Mapping
from functools import cache, lru_cache

from ...locales import language, made, wordings_under
from ..tables.vocabulary import VOCABULARY, folded


@cache
def columns() -> dict[str, str]:
    """Return each field's Slovak headings. They stand in `locales` with all other words."""
    return wordings_under("slovak-column-", "sk")


@cache
def commands() -> dict[str, str]:
    return wordings_under("slovak-command-", "sk")


@cache
def column_named() -> dict[str, str]:
    return _index(columns())


@lru_cache(maxsize=1024)
def command_named(text: str) -> str:
    return _index(commands()).get(folded(text), "")


def command_meant(command: str, request: str) -> str:
    """Return the command whose fields a row has. For a lodging it is the one that is lodged."""
    name = command_named(command)
    return (command_named(request) or name) if name == "lodge-request" else name


@lru_cache(maxsize=1024)
def choice_named(field: str, text: str) -> str | None:
    choices = VOCABULARY["choices"]
    return _index(choices["any"] | choices.get(field, {})).get(folded(text))


def title_of(field: str) -> str:
    """Return what a message calls a field: in Slovak, its heading."""
    return made(_title_of, field)


def _title_of(field: str) -> str:
    names = columns().get(field) if language() == "sk" else None
    return f"„{names.split(',')[0]}“" if names else field


def _index(names: Mapping[str, str]) -> dict[str, str]:
    return {folded(n): own for own, others in names.items() for n in (own, *others.split(","))}
