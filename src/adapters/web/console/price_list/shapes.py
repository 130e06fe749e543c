"""How each kind of value in a rulebook is typed into a form, read back, and laid out.

A field's name is its dotted path, in which a row has its number: `rates.0.energy`.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from pydantic import BaseModel, WithJsonSchema

from ..... import Price
from .....locales import message_of, of_field, tell
from ....tables import values
from ..forms import Field, FieldKind
from ..words import Words

Typed = Mapping[str, str]
Place = tuple[str | int, ...]
LEAVE_OUT = "_leave_out"
_NAME, _VALUE, _UNIT = "_name", "_value", "_unit"
_UNSEEN = "interpretation"  # ours to name, and no clerk's to type
_USUAL_OF_A_RATE = ("clause", "per_ampere", "ampere_phases", "monthly_fee", "energy", "energy_low")
_USUAL = {
    "Rate": _USUAL_OF_A_RATE,
    "Levy": ("clause", "per_energy", "per_month"),
    "Overrun": ("clause", "scheme", "rk_times", "mrk_times", "rk_price", "mrk_price"),
}
"""The keys that most decisions state. The other keys of these sections are folded away."""


@dataclass(frozen=True)
class Input(Field):
    """A field with words of its own."""

    said: str | None = None
    units: Mapping[str, str] = field(default_factory=dict)

    def hint(self, form: str, words: Words) -> str | None:
        return self.said


@dataclass
class Part:
    """A piece of the form as it is laid out: one value, or a section or rows with their parts."""

    kind: Literal["value", "flags", "hidden", "section", "row", "rows"]
    path: str
    title: str
    inputs: Sequence[Input] = ()
    parts: Sequence["Part"] = ()
    shown: str = ""
    """A value as people read it. It is empty if nothing is stated."""
    key: str = ""
    """Its key in a file, which for a row is its name."""
    is_rare: bool = False
    is_optional: bool = False

    @property
    def is_filled(self) -> bool:
        return bool(self.shown) or any(part.is_filled for part in self.parts)

    @property
    def is_line(self) -> bool:
        """Tell whether it is a row so short that it stands on one line."""
        return self.kind == "row" and all(part.kind == "value" for part in self.parts)

    def walk(self, *above: "Part") -> Iterator[tuple["Part", ...]]:
        """Yield the way down to this part, and to each within it."""
        yield *above, self
        for part in self.parts:
            yield from part.walk(*above, self)


@dataclass
class Reading:
    """One reading of what was typed."""

    typed: Typed
    words: Words
    faults: list[str] = field(default_factory=list)
    paths: dict[Place, str] = field(default_factory=dict)
    """The field that each place of the rulebook was read from."""

    def __getitem__(self, path: str) -> str:
        return self.typed.get(path, "").strip()

    def fault(self, path: str, why: str) -> None:
        self.faults.append(of_field(path, why))

    def number(self, text: str) -> Decimal:
        return values.number(text.removesuffix("%"), "," if self.words.lang == "sk" else ".")

    def rows_under(self, path: str) -> list[int]:
        row = re.compile(rf"{re.escape(path)}\.([0-9]{{1,3}})\.")
        named = (row.match(name) for name in self.typed if name.startswith(path) and self[name])
        return sorted({int(found[1]) for found in named if found})


class Shape(ABC):
    @abstractmethod
    def typed(self, value: Any, path: str, words: Words) -> dict[str, str]:
        """Return what would be typed to state a value."""

    @abstractmethod
    def read(self, form: Reading, path: str, place: Place) -> Any:
        """Return the value that is stated, or None."""

    @abstractmethod
    def part(self, form: Reading, path: str, title: str) -> Part:
        """Return its fields, with what stands in them."""


@dataclass(frozen=True)
class Value(Shape):
    kind: FieldKind
    choices: tuple[object, ...] = ()
    default: object = None
    is_list: bool = False
    required: bool = False

    def typed(self, value: Any, path: str, words: Words) -> dict[str, str]:
        return {path: "; ".join(map(words.typed, value if self.is_list else [value]))}

    def read(self, form: Reading, path: str, place: Place) -> Any:
        form.paths[place] = path
        if not (text := form[path]):
            return None
        try:
            if self.is_list:
                return [self._one(each.strip(), form) for each in text.split(";") if each.strip()]
            return self._one(text, form)
        except ValueError as error:
            form.fault(path, message_of(error))
            return text

    def _one(self, text: str, form: Reading) -> object:
        if self.kind in ("choice", "flag"):
            return next((each for each in self.choices if form.words.typed(each) == text), text)
        if self.kind == "day":
            return values.day(text)
        return form.number(text) if self.kind == "number" else text

    def part(self, form: Reading, path: str, title: str) -> Part:
        words, name = form.words, path.rpartition(".")[2]
        labels = {words.typed(each): _choice(each, words) for each in self.choices}
        hint = words.first(f"pl-h-{name}", *["pl-h-list"] * self.is_list)
        if not hint and self.kind != "flag" and self.default not in (None, (), date.min):
            usual = words.typed(self.default)
            hint = words.message("pl-if-empty", name=labels.get(usual, usual))
        own = Input(path, self.kind, self.required, list(labels), labels, title, said=hint)
        return Part("value", path, title, [own], shown=labels.get(form[path], form[path]))


def _choice(value: object, words: Words) -> str:
    return words.first(f"pl-c-{value}") or words.text(value)


@dataclass(frozen=True)
class Priced(Shape):
    """A price and its unit. Where two units differ a thousand times, neither is taken unasked."""

    units: tuple[str, ...]

    def typed(self, value: Price, path: str, words: Words) -> dict[str, str]:
        return {path: words.typed(value.printed), path + _UNIT: value.unit}

    def read(self, form: Reading, path: str, place: Place) -> Any:
        form.paths[place] = path
        if not (text := form[path]) or re.search("€|EUR", text, re.IGNORECASE):
            return text or None  # it was pasted with its unit, as printed
        try:
            if not (unit := self._unit(form, path)):
                raise ValueError(tell("ui-pl-choose-a-unit"))
            return f"{form.number(text):f} EUR/{unit}"
        except ValueError as error:
            form.fault(path, message_of(error))
            return text

    def _unit(self, form: Reading, path: str) -> str | None:
        chosen = form[path + _UNIT] if self.units[1:] else self.units[0]
        return chosen if chosen in self.units else None

    def part(self, form: Reading, path: str, title: str) -> Part:
        units = {unit: form.words.message(f"pl-per-{unit}") for unit in self.units}
        unit = units.get(self._unit(form, path) or "", "")
        own = Input(path, "number", label=title, units=units)
        return Part("value", path, title, [own], shown=form[path] and f"{form[path]} {unit}")


@dataclass(frozen=True)
class Flags(Shape):
    """Any number of a few choices."""

    choices: tuple[object, ...]

    def typed(self, value: Any, path: str, words: Words) -> dict[str, str]:
        return {f"{path}.{each}": "yes" for each in value}

    def read(self, form: Reading, path: str, place: Place) -> Any:
        form.paths[place] = path
        return [each for each in self.choices if form[f"{path}.{each}"]] or None

    def part(self, form: Reading, path: str, title: str) -> Part:
        boxes = [Input(f"{path}.{c}", "flag", label=_choice(c, form.words)) for c in self.choices]
        ticked = ", ".join(box.label or "" for box in boxes if form[box.name])
        return Part("flags", path, title, boxes, shown=ticked)


@dataclass(frozen=True)
class Section(Shape):
    """Some keys. A section in which nothing is typed is absent."""

    shapes: Mapping[str, Shape]
    defaults: Mapping[str, object] = field(default_factory=dict)
    usual: Sequence[str] | None = None

    def typed(self, value: Any, path: str, words: Words) -> dict[str, str]:
        stated = {key: its for key, its in dict(value).items() if its != self.defaults.get(key)}
        return {
            name: text
            for key, shape in self.shapes.items()
            if stated.get(key) is not None
            for name, text in shape.typed(stated[key], f"{path}.{key}", words).items()
        }

    def read(self, form: Reading, path: str, place: Place) -> Any:
        form.paths[place] = path
        if form[f"{path}.{LEAVE_OUT}"]:
            return None
        read = {k: shape.read(form, f"{path}.{k}", (*place, k)) for k, shape in self.shapes.items()}
        stated = {key: value for key, value in read.items() if value is not None}
        if not stated.keys() - {_UNSEEN}:
            return None
        # With no clause, a bill cites the decision as a whole.
        return {"clause": form["number"] or "–"} | stated if "clause" in self.shapes else stated

    def part(self, form: Reading, path: str, title: str) -> Part:
        parts = []
        for key in sorted(self.shapes, key=lambda key: key == "clause"):
            if key == _UNSEEN:
                parts.append(Part("hidden", f"{path}.{key}", ""))
                continue
            own = form.words.first(f"pl-{path.partition('.')[0]}-{key}", f"pl-{key}")
            part = self.shapes[key].part(form, f"{path}.{key}", own or _choice(key, form.words))
            is_rare = self.usual is not None and key not in self.usual
            parts.append(replace(part, key=key, is_rare=is_rare))
        return Part("section", path, title, parts=parts)


@dataclass(frozen=True)
class Rows(Shape):
    """A list, or with `name` a table of named things. An empty row stands ready at its end."""

    row: Section
    name: Value | None = None

    def typed(self, value: Any, path: str, words: Words) -> dict[str, str]:
        found: dict[str, str] = {}
        for number, (name, its) in enumerate(value.items() if self.name else enumerate(value)):
            its = {_VALUE: its} if _VALUE in self.row.shapes else its
            found |= self.row.typed(its, f"{path}.{number}", words)
            found |= {f"{path}.{number}.{_NAME}": str(name)} if self.name else {}
        return found

    def read(self, form: Reading, path: str, place: Place) -> Any:
        form.paths[place] = path
        found: dict[Any, Any] = {}
        for own in (f"{path}.{number}" for number in form.rows_under(path)):
            if form[f"{own}.{LEAVE_OUT}"]:
                continue
            name = form[f"{own}.{_NAME}"] if self.name else len(found)
            row = self.row.read(form, own, (*place, name))
            if name == "" and row:
                form.fault(f"{own}.{_NAME}", tell("field-missing"))
            elif name in found:
                form.fault(f"{own}.{_NAME}", tell("ui-pl-named-twice"))
            elif self.name and name and not row:
                form.fault(own, tell("ui-pl-only-a-name"))
            elif row:
                found[name] = row.get(_VALUE, row)
        return (found if self.name else list(found.values())) or None

    def part(self, form: Reading, path: str, title: str) -> Part:
        used = form.rows_under(path)
        rows = [self._row(form, f"{path}.{n}", count) for count, n in enumerate(used, 1)]
        first = max(used, default=-1) + 1
        rows.append(self._row(form, f"{path}.{first}", len(used) + 1))
        more = range(1, 4 if rows[-1].is_line else 1)
        rows += [self._row(form, f"{path}.{first + n}", len(used) + 1 + n) for n in more]
        return Part("rows", path, title, parts=rows, key=path.rpartition(".")[2])

    def _row(self, form: Reading, path: str, count: int) -> Part:
        words, of = form.words, path.split(".")[-2]
        name = form[f"{path}.{_NAME}"]
        row = self.row.part(form, path, name or words.message("pl-row", count=count))
        parts = [
            self.row.shapes[_VALUE].part(form, part.path, words.message(f"pl-value-in-{of}"))
            if part.key == _VALUE
            else part
            for part in row.parts
        ]
        if self.name:
            label = words.message(f"pl-name-in-{of}")
            parts.insert(0, replace(self.name.part(form, f"{path}.{_NAME}", label), key=_NAME))
        return replace(row, kind="row", parts=parts, key=name)


def shape_of(annotation: Any, default: object = None) -> Shape:
    """Return the shape of a rulebook's key, from its type."""
    origin, within = get_origin(annotation), get_args(annotation)
    if origin is Annotated and within[0] is Price:
        (schema,) = (each for each in within if isinstance(each, WithJsonSchema))
        examples = (schema.json_schema or {})["examples"]
        return Priced(tuple(example.partition("/")[2] for example in examples))
    if origin is Annotated:
        return shape_of(within[0], default)
    if origin in (Union, UnionType):
        return _either([each for each in within if each is not NoneType], default)
    if origin is Literal:
        return Value("choice", within, default)
    if origin is tuple:
        return _many(shape_of(within[0]))
    if origin is dict:
        return _named(shape_of(within[0]), shape_of(within[1]))
    if issubclass(annotation, BaseModel):
        types, fields = get_type_hints(annotation, include_extras=True), annotation.model_fields
        usual = {key: its.default for key, its in fields.items() if not its.is_required()}
        shapes = {key: shape_of(types[key], usual.get(key)) for key in fields}
        return Section(shapes, usual, _USUAL.get(annotation.__name__))
    if annotation is bool:
        return (
            Value("flag", (True,)) if default is False else Value("choice", (True, False), default)
        )
    kinds: dict[type, FieldKind] = {Decimal: "number", int: "number", date: "day", str: "text"}
    return Value(kinds[annotation], default=default)


def _either(types: list[Any], default: object) -> Shape:
    """A number or a word, as a deadline's day is, becomes one list to choose from."""
    if not types[1:]:
        return shape_of(types[0], default)
    (_, limits), words = get_args(types[0]), get_args(types[1])
    least, most = limits.metadata
    return Value("choice", (*words, *range(least.ge, most.le + 1)), default)


def _many(item: Shape) -> Shape:
    if isinstance(item, Value):
        return Flags(item.choices) if item.choices else replace(item, is_list=True)
    assert isinstance(item, Section)
    return Rows(item)


def _named(name: Shape, item: Shape) -> Shape:
    assert isinstance(name, Value)
    if name.choices:
        return Section(dict.fromkeys(map(str, name.choices), item))
    return Rows(item if isinstance(item, Section) else Section({_VALUE: item}), name)
