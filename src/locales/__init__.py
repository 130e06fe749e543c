"""Every sentence that users read, in English and Slovak, as messages of Project Fluent.

The code names a sentence by a key such as "refused.late"; its message is `refused-late`, since
Fluent allows no dot in a name. Stored documents refer to these keys and to the names of their
values, so neither may ever go. A message may gain a value.

Two functions are ours. COUNT($n) lets a number choose a plural form, and CAPITAL(...) begins a
sentence with a shared part.
"""

import re
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any, Literal, TypeVar

A = TypeVar("A")
R = TypeVar("R")
Language = Literal["en", "sk"]
UNKNOWN = "…"
_LONGEST_VALUE = 2400  # Fluent gives up on a longer one


class _Messages:
    """One language's. Fluent's parser is slow, so a message is parsed only once it is needed."""

    def __init__(self, lang: str) -> None:
        from importlib.resources import files

        from fluent.runtime import FluentBundle  # most commands print no sentence

        functions: dict[str, Any] = {"COUNT": _count, "CAPITAL": _capital}
        self._bundle = FluentBundle([lang], functions, use_isolating=False)
        self._parsed: dict[str, Any] = {}
        self._values: dict[str, tuple[str, ...]] = {}
        self._parsing = threading.Lock()
        found = files(__name__).joinpath(lang).iterdir()
        texts = [file.read_text("utf-8") for file in found if file.name.endswith(".ftl")]
        entries = (
            entry for text in texts for entry in re.split(r"\n(?=[\w-]+ =)", f"\n{text}")[1:]
        )
        self.text_with = {entry.partition(" ")[0]: entry for entry in entries}

    def values_of(self, name: str) -> tuple[str, ...]:
        """Those that a message uses, itself or through the shared parts that it names."""
        if name not in self._values:
            found: list[str] = []
            for kind, named in _references(self._message(name)):
                found += [named] if kind == "VariableReference" else self.values_of(named)
            self._values[name] = tuple(dict.fromkeys(found))
        return self._values[name]

    def _message(self, name: str) -> Any:
        from fluent.runtime import FluentResource

        with self._parsing:
            if name not in self._parsed:
                resource = FluentResource(self.text_with[name])
                self._bundle.add_resource(resource)
                self._parsed |= {e.id.name: e for e in resource.body if hasattr(e, "id")}
        return self._parsed[name]

    def format(self, name: str, values: Mapping[str, str]) -> str:
        given = {each: _shortened(values.get(each, UNKNOWN)) for each in self.values_of(name)}
        pattern: Any = self._bundle.get_message(name).value
        return str(self._bundle.format_pattern(pattern, given)[0])


def _references(node: Any) -> Iterator[tuple[str, str]]:
    """The kind and the name of each value and message that a parsed message refers to."""
    if (kind := type(node).__name__) in ("VariableReference", "MessageReference"):
        yield kind, node.id.name
    for child in node if isinstance(node, list) else getattr(node, "__dict__", {}).values():
        yield from _references(child)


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
    return _name(key) in _messages(lang).text_with


def values_of(key: str, lang: Language = "en") -> tuple[str, ...]:
    return _messages(lang).values_of(_name(key))


def wording(key: str, values: Mapping[str, str], lang: Language) -> str:
    """A value that the message wants and does not get is shown as "…"."""
    return _messages(lang).format(_name(key), values)


_language: ContextVar[Language] = ContextVar("kapacita_language", default="en")


@contextmanager
def speaking(lang: Language) -> Iterator[None]:
    """The language of all that is told meanwhile. Only the command line sets it."""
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


def tell(key: str, /, **values: object) -> str:
    """A sentence that is shown at once and never stored, such as an error. Values stay as given."""
    return wording(key, {name: str(value) for name, value in values.items()}, _language.get())


def retell(text: str, family: str) -> str:
    """English that a library worded, or that was stored, in the user's language.

    It is recognised by the English wordings whose keys begin with `family`, in the order of their
    file. A value named `cause` is retold in its turn. What none of them matches stays as it is.
    """
    if _language.get() == "en" or len(text) > _LONGEST_VALUE:
        return text
    for name, pattern in _patterns(_name(family)):
        if found := pattern.fullmatch(text):
            values = found.groupdict()
            if "cause" in values:
                values["cause"] = retell(values["cause"], family)
            return tell(name, **values)
    return text


@cache
def _patterns(family: str) -> list[tuple[str, re.Pattern[str]]]:
    english, found = _messages("en"), []
    for name in english.text_with:
        if name.startswith(f"{family}-"):
            marked = english.format(name, {each: f"\0{each}\0" for each in english.values_of(name)})
            pattern = re.sub(r"\0(\w+)\0", r"(?P<\1>.*?)", re.escape(marked))
            found.append((name, re.compile(pattern, re.DOTALL)))
    return found
