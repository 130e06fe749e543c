"""The sections of a rulebook that the form asks for, and the way from its answers to a rulebook."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ..... import InputError, Rulebook
from .....locales import Told, has_wording, of_field, tell
from ....imports.fields import plain_cause
from ....reports.grids import Word
from ....rulebooks.writing import as_inherited, stated_in
from ..words import Words
from .shapes import Part, Reading, Section, Shape, Typed, Value, shape_of

HEAD = ("number", "title", "valid_from", "valid_until")
USUAL = (
    "levels.VN",
    "levels.NN.losses",
    "rates",
    "overruns.above_nn",
    "overruns.nn",
    "levies",
    "vat",
)
_ORDERED = (
    *("levels.VVN", "power_factor", "reactive_supply", "reactive_exemptions", "ev_charging"),
    *("transformer_fee", "secondary_metering", "producers", "delivery_overrun"),
    *("technological_use", "backup_feeder", "heating", "traction", "adapt", "season", "trial"),
    *("part_month", "rate_changes", "abolished_rates", "rk.deadline", "rk.bounds"),
)
_INHERITED = ("mrk", "rebilling", "reliefs", "interpretations")
"""These come from the rulebook that the form begins with, as does the rest of `rk`."""
_NAMED = {path.partition(".")[0] for path in (*HEAD, *USUAL, *_ORDERED, *_INHERITED)}
RARER = (*_ORDERED, *(key for key in Rulebook.model_fields if key not in _NAMED))
_NEEDED = ("rk.deadline", "rk.bounds")


def _shape_at(path: str) -> Shape:
    shape = _WHOLE
    for key in path.split("."):
        assert isinstance(shape, Section)
        shape = shape.shapes[key]
    if isinstance(shape, Value) and path in HEAD:
        return replace(shape, required=Rulebook.model_fields[path].is_required())
    return shape


_WHOLE = shape_of(Rulebook)
_SHAPES = {path: _shape_at(path) for path in (*HEAD, *USUAL, *RARER)}


def typed_for(book: Rulebook, words: Words) -> dict[str, str]:
    """Return what would be typed into the form to state a rulebook."""
    found: dict[str, str] = {}
    for path, shape in _SHAPES.items():
        value: Any = book
        for key in path.split("."):
            value = dict(value or {}).get(key)
        if value is not None:
            found |= shape.typed(value, path, words)
    return found


def parts_for(typed: Typed, words: Words) -> list[Part]:
    form = Reading(typed, words)
    return [
        replace(
            shape.part(form, path, _title(path, words)),
            key=path,
            is_rare=path in RARER,
            is_optional=isinstance(shape, Section) and path not in _NEEDED,
        )
        for path, shape in _SHAPES.items()
    ]


def _title(path: str, words: Words) -> str:
    """A section with no title of its own is called as the line that it prices."""
    return words.first(f"pl-top-{path}") or words.text(Word(path.replace("_", "-"), "kind"))


def ways_in(parts: list[Part]) -> Iterator[tuple[Part, ...]]:
    return (way for part in parts for way in part.walk())


def trail(way: tuple[Part, ...]) -> str:
    """Return the titles on the way down to a part."""
    return " › ".join(part.title for part in way)


def rulebook_from(typed: Typed, start: Rulebook, words: Words) -> Rulebook:
    """Return the rulebook that was typed. Each fault names its field."""
    form, content = Reading(typed, words), stated_in(as_inherited(start))
    for path, shape in _SHAPES.items():
        *above, key = path.split(".")
        value = shape.read(form, path, (*above, key))
        _put(content, above, key, value)
    try:
        book = Rulebook.model_validate(content, by_alias=False, by_name=True)
    except ValidationError as error:
        told = {fault.field for fault in form.faults if isinstance(fault, Told)}
        found = {_path_of(details, form): details for details in error.errors()}
        others = [of_field(path, _cause(its)) for path, its in found.items() if path not in told]
        raise InputError(_in_their_order(form.faults + others, form)) from None
    if form.faults:
        raise InputError(form.faults)
    return book


def _in_their_order(faults: list[str], form: Reading) -> list[str]:
    order: dict[object, int] = {path: n for n, path in enumerate(form.paths.values())}

    def place(fault: str) -> int:
        path = getattr(fault, "field", None) or ""
        return order.get(path, order.get(path.rpartition(".")[0], 0))

    return sorted(faults, key=place)


def _put(content: dict[str, Any], above: list[str], key: str, value: object) -> None:
    """Set a key or drop it. A table that is left empty goes too."""
    if above:
        _put(within := content.get(above[0], {}), above[1:], key, value)
        key, value = above[0], within or None
    if value is None:
        content.pop(key, None)
    else:
        content[key] = value


def _path_of(details: ErrorDetails, form: Reading) -> str | None:
    place = details["loc"]
    starts = (place[:length] for length in range(len(place), 0, -1))
    return next((form.paths[start] for start in starts if start in form.paths), None)


def _cause(details: ErrorDetails) -> str:
    """A sentence that names a file's keys has a twin for the form."""
    cause = plain_cause(details)
    said = details.get("ctx", {}).get("error")
    first = said.args[0] if isinstance(said, ValueError) and said.args else None
    twin = f"ui-pl-{first.code}" if isinstance(first, Told) else ""
    return tell(twin) if twin and has_wording(twin) else cause
