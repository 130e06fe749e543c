"""A phrase is a sentence kept as a key and its values, so that a stored one can be read later
in any language. The wording of each key is in `locales`.
"""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ... import locales
from ...locales import Language
from .named_fields import named_fields
from .precision import brief_together
from .quantities import digits

# Values that users wrote, or that only look like numbers, are never reformatted.
_VERBATIM = frozenset(
    {"point", "customer", "supplier", "operator", "rate", "name", "id", "clause", "rulebook"}
    | {"reason", "ground", "file", "meter"}
)
_PRICES = frozenset({"price", "factor", "times", "percent", "needed"})
_FIGURE = re.compile(r"(-?[0-9]{1,20}(?:\.[0-9]+)?)( kW| A|)")


@named_fields
class Phrase(NamedTuple):
    key: str
    values: dict[str, str]

    def text(self, lang: Language = "en") -> str:
        """A phrase that was stored before its wording gained a value shows "…" in that place."""
        return _text(self.key, tuple(self.values.items()), lang)

    def __str__(self) -> str:
        return self.text()

    def told(self) -> str:
        """Return it as a part of an error's message."""
        return locales.made(_in_the_language_spoken, self)


def _in_the_language_spoken(phrase: Phrase) -> str:
    return phrase.text(locales.language())


@lru_cache(maxsize=4096)  # the statements of a month repeat most of their sentences
def _text(key: str, values: tuple[tuple[str, str], ...], lang: Language) -> str:
    worded = {
        name: value if name in _VERBATIM else localise(value, lang)
        for name, value in _rounded(dict(values)).items()
    }
    if not locales.has_wording(key, lang):  # a later release stored it
        return " ".join([key, *(f"{name}={value}" for name, value in worded.items())])
    return locales.wording(key, worded, lang)


def _rounded(values: dict[str, str]) -> dict[str, str]:
    figures = {
        name: found
        for name, value in values.items()
        if name not in _VERBATIM and (found := _FIGURE.fullmatch(value))
    }
    numbers = brief_together({name: Decimal(found[1]) for name, found in figures.items()}, _PRICES)
    return values | {name: f"{numbers[name]:f}{found[2]}" for name, found in figures.items()}


def say(key: str, /, **values: object) -> Phrase:
    """Return a phrase. A value written "@key" is itself a word of `locales`."""
    return Phrase(key, {name: _as_text(value) for name, value in values.items()})


def _as_text(value: object) -> str:
    return digits(value) if isinstance(value, Decimal) else str(value)


def once(phrases: Iterable[Phrase]) -> tuple[Phrase, ...]:
    """Return the phrases in their order, without repeats."""
    found = list(phrases)
    return tuple(phrase for n, phrase in enumerate(found) if phrase not in found[:n])


def say_needed(key: str, values: Mapping[str, object]) -> Phrase:
    """A phrase with only those of many values that its wording uses."""
    return say(key, **{name: values[name] for name in locales.values_of(key)})


@lru_cache(maxsize=1024)
def word(key: str, lang: Language = "en") -> str | None:
    """A wording that takes no values, if there is one under that key."""
    return locales.wording(key, {}, lang) if locales.has_wording(key, lang) else None


def localise(value: str, lang: Language) -> str:
    if value.startswith("@"):
        return word(value[1:], lang) or value
    if lang != "sk":
        return value
    if re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        day = date.fromisoformat(value)
        return f"{day.day}.\N{NO-BREAK SPACE}{day.month}.\N{NO-BREAK SPACE}{day.year}"
    if re.fullmatch(r"\d{4}-\d\d((\.\.|, )\d{4}-\d\d)*", value):
        return re.sub(r"(\d{4})-(\d\d)", r"\2/\1", value).replace("..", " – ")
    if re.fullmatch(r"[-+]?\d+\.\d+( kW| A| EUR/\S+)?", value):
        return value.replace(".", ",")
    return value


def citation(rulebook: str | None, clause: str | None) -> str:
    """A clause with its source. One that names a decision or decree already has it."""
    if clause and "/" in clause:
        return clause
    return " ".join(part for part in (rulebook, clause) if part)
