"""Sentences kept as a key and its values, so that a stored one can be read in any language."""

import re
from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from .quantities import digits
from .wording import WORDING

Language = Literal["en", "sk"]

# Values that users wrote, or that only look like numbers, are never reformatted.
_VERBATIM = frozenset(
    {"point", "customer", "supplier", "operator", "rate", "name", "id", "clause", "rulebook"}
    | {"reason", "ground", "file"}
)


_MONTHLY = {"1": "", "3": "troj", "12": "dvanásť"}  # as the decisions name the types of RK
UNKNOWN = "…"


class Phrase(NamedTuple):
    key: str
    values: dict[str, str]

    def text(self, lang: Language = "en") -> str:
        """A phrase that was stored before its wording gained a value shows "…" in that place."""
        values = defaultdict[str, str](lambda: UNKNOWN) | {
            name: value if name in _VERBATIM else localise(value, lang)
            for name, value in self.values.items()
        }
        if self.key not in WORDING:  # a later release stored it
            return " ".join([self.key, *(f"{name}={value}" for name, value in values.items())])
        wording = word(self.key, lang)
        if lang == "sk" and "}-mesačn" in wording:
            wording = re.sub(
                r"{(\w+)}-(?=mesačn)", lambda m: _MONTHLY.get(values[m[1]], m[0]), wording
            )
            wording = wording[0].upper() + wording[1:]
        return wording.format_map(values)

    def __str__(self) -> str:
        return self.text()


def say(key: str, /, **values: object) -> Phrase:
    """A phrase. A value written "@key" is itself a word of the catalogue."""
    return Phrase(
        key, {k: digits(v) if isinstance(v, Decimal) else str(v) for k, v in values.items()}
    )


def say_needed(key: str, values: Mapping[str, object]) -> Phrase:
    """A phrase with only those of many values that its wording uses."""
    return say(key, **{name: values[name] for name in re.findall(r"{(\w+)}", word(key))})


def word(key: str, lang: Language = "en") -> str:
    return WORDING[key][lang == "sk"]


def localise(value: str, lang: Language) -> str:
    if value.startswith("@") and value[1:] in WORDING:
        return word(value[1:], lang)
    if lang != "sk":
        return value
    if re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        day = date.fromisoformat(value)
        return f"{day.day}.\N{NO-BREAK SPACE}{day.month}.\N{NO-BREAK SPACE}{day.year}"
    if re.fullmatch(r"\d{4}-\d\d", value):
        return f"{value[5:]}/{value[:4]}"
    if re.fullmatch(r"-?\d+\.\d+( kW| A)?", value):
        return value.replace(".", ",")
    return value


def citation(rulebook: str | None, clause: str | None) -> str:
    """A clause with its source. One that names a decision or decree already has it."""
    if clause and "/" in clause:
        return clause
    return " ".join(part for part in (rulebook, clause) if part)
