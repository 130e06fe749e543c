"""Every sentence that users read, in English and Slovak, as messages of Project Fluent.

The code names a sentence by a key such as "refused.late"; its message is `refused-late`, since
Fluent allows no dot in a name. Stored documents refer to these keys and to the names of their
values, so neither may ever go. A message may gain a value.

Two functions are ours. COUNT($n) lets a number choose a plural form, and CAPITAL(...) begins a
sentence with a shared part. A message may stand in any of its language's files.
"""

import errno
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, partial
from importlib.resources import files
from typing import Any, Literal, TypeVar

from fluent.runtime import FluentBundle, FluentResource
from fluent.syntax import ast
from fluent.syntax.visitor import Visitor

A = TypeVar("A")
R = TypeVar("R")
Language = Literal["en", "sk"]
UNKNOWN = "…"
_LONGEST_VALUE = 2400  # Fluent gives up on a longer one


class _Messages:
    """All the messages of one language."""

    def __init__(self, lang: str) -> None:
        functions: dict[str, Any] = {"COUNT": _count, "CAPITAL": _capital}
        self.bundle = FluentBundle([lang], functions, use_isolating=False)
        self.parsed: dict[str, ast.Message] = {}
        for file in sorted(files(__name__).joinpath(lang).iterdir(), key=lambda file: file.name):
            if file.name.endswith(".ftl"):
                resource = FluentResource(file.read_text("utf-8"))
                self.bundle.add_resource(resource)
                self.parsed |= {m.id.name: m for m in resource.body if isinstance(m, ast.Message)}


class _ValuesUsed(Visitor):
    """A walk through a message and its shared parts, which gathers the names of their values."""

    def __init__(self, lang: Language) -> None:
        self.lang = lang
        self.names: list[str] = []

    def visit_VariableReference(self, node: ast.VariableReference) -> None:
        self.names.append(node.id.name)

    def visit_MessageReference(self, node: ast.MessageReference) -> None:
        self.names += values_of(node.id.name, self.lang)


def _count(value: str) -> int | str:
    return int(value) if value.isdecimal() else value


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _shortened(value: str) -> str:
    return value if len(value) <= _LONGEST_VALUE else value[:_LONGEST_VALUE] + UNKNOWN


@cache
def _messages(lang: str) -> _Messages:
    return _Messages("sk" if lang == "sk" else "en")


def _name(key: str) -> str:
    return key.replace(".", "-")


def has_wording(key: str, lang: Language = "en") -> bool:
    return _name(key) in _messages(lang).parsed


def is_for_customers(key: str) -> bool:
    """Tell whether a message is marked as one that gives away nothing of another customer."""
    message = _messages("en").parsed.get(_name(key))
    return bool(message and any(each.id.name == "customers" for each in message.attributes))


def wordings_under(prefix: str, lang: Language) -> dict[str, str]:
    """Return the messages whose names begin so, by the rest of their names, in their order."""
    names = (name for name in _messages(lang).parsed if name.startswith(prefix))
    return {name.removeprefix(prefix): wording(name, {}, lang) for name in names}


@cache
def values_of(key: str, lang: Language = "en") -> tuple[str, ...]:
    """Return the names of the values that a message uses, itself or through its shared parts."""
    used = _ValuesUsed(lang)
    used.visit(_messages(lang).parsed[_name(key)])
    return tuple(dict.fromkeys(used.names))


def wording(key: str, values: Mapping[str, str], lang: Language) -> str:
    """Return a message with its values. One that it wants and does not get is shown as "…"."""
    given = {name: _shortened(values.get(name, UNKNOWN)) for name in values_of(key, lang)}
    bundle = _messages(lang).bundle
    pattern: Any = bundle.get_message(_name(key)).value
    return str(bundle.format_pattern(pattern, given)[0])


_language: ContextVar[Language] = ContextVar("kapacita_language", default="en")


@contextmanager
def speaking(lang: Language) -> Iterator[None]:
    """Set the language of all that is told within the block. Only the command line does so."""
    token = _language.set(lang)
    try:
        yield
    finally:
        _language.reset(token)


def in_english(work: Callable[[A], R], argument: A) -> R:
    if _language.get() == "en":
        return work(argument)
    with speaking("en"):
        return work(argument)


def language() -> Language:
    return _language.get()


class Told(str):
    """A sentence that remembers how it was made, so that it can be told again in another language.

    `str`, an f-string and `+` leave plain text. So put sentences together with `joined`, and take
    one out of an exception with `message_of`.
    """

    code: str | None = None
    """The name of the message that says what is wrong."""
    field: str | None = None
    how: Callable[..., str]
    parts: tuple[object, ...]


def message_of(value: object) -> str:
    """Return a value's or an error's text, as `str` does, but keep a sentence that was told."""
    if isinstance(value, Exception) and len(value.args) == 1:
        return value.args[0] if isinstance(value.args[0], Told) else str(value)
    return value if isinstance(value, Told) else str(value)


def made(how: Callable[..., str], *parts: object, like: object = None) -> Told:
    """Return `how(*parts)`, with the code and field of `like`. `how` must be fit to pickle."""
    told = Told(how(*parts))
    told.how, told.parts = how, parts
    if isinstance(like, Told):
        told.code, told.field = like.code, like.field
    return told


def retold(text: str, lang: Language) -> str:
    """Return a sentence in another language, as plain text."""
    if not isinstance(text, Told):
        return text
    parts = [retold(part, lang) if isinstance(part, Told) else part for part in text.parts]
    with speaking(lang):
        return str(text.how(*parts))


def tell(key: str, /, **values: object) -> str:
    """Word a sentence that is shown at once and never stored, such as an error."""
    told = made(partial(_worded, key, tuple(values)), *map(message_of, values.values()))
    told.code = _name(key)
    return told


def _worded(key: str, names: tuple[str, ...], *values: str) -> str:
    return wording(key, dict(zip(names, values, strict=True)), _language.get())


def joined(separator: str, *parts: str) -> str:
    """Join those parts that are not empty. The whole has the code of the first."""
    return made(_join, separator, *parts, like=parts[0] if parts else None)


def _join(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))


def either(choices: Iterable[str], before: str = " ") -> str:
    return joined(joined("", before, tell("book.or"), " "), *choices)


def at_place(place: str, cause: str) -> str:
    """Return "place: cause", with the cause's code and field."""
    return made(_join, ": ", place, cause, like=cause)


def of_field(field: str | None, cause: str) -> str:
    """Return the same sentence, marked as being about a field."""
    told = made(str, cause, like=cause)
    told.field = field or None
    return told


def cause_of(error: Exception) -> str:
    """Say why a file failed: in our words if the cause is a common one, or else by quoting it."""
    if not isinstance(error, OSError):
        return tell("cause.quoted", words=error)
    key = f"cause.{errno.errorcode.get(error.errno or 0)}"
    if has_wording(key, language()):
        return tell(key)
    return tell("cause.quoted", words=error.strerror or error)
