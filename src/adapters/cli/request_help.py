"""The help of a single request, made from the fields of its model."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .help import help_for, help_word
from .request_names import FIRST_FIELD

if TYPE_CHECKING:
    from ...domain.commands import Command
    from ..files.fields import Field

_KINDS = {"Decimal": "NUMBER", "int": "NUMBER", "date": "DAY", "Month": "MONTH", "bool": "[yes|no]"}


def usage(name: str, model: "type[Command]", fields: "dict[str, Field]") -> Iterator[str]:
    first = FIRST_FIELD.get(name, "point").upper()
    heading, store, first, options = map(help_word, ("Usage", "STORE", first, "OPTIONS"))
    yield f"{heading}: kapacita --db {store} {name} {first} [{options}]\n"
    about = help_for("request", name) or help_for("command", name) or model.__doc__
    yield f"  {about}\n\n{help_word('Options')}:"
    for field in sorted(fields.values(), key=lambda field: not field.required):
        if field.name != "command":
            option = f"--{field.name.replace('_', '-')} {_kind(field)}"
            required = f"({help_word('required')}) " * field.required
            meaning = help_for("field", field.name, name) or field.description
            yield f"  {option:<38} {required}{meaning}".rstrip()
    dry_run = help_for("field", "dry-run", name) or "judge it, and store nothing"
    yield f"  {'--dry-run':<38} {dry_run}"
    yield "  --format table|json"


def _kind(field: "Field") -> str:
    kind = _KINDS.get(getattr(field.type, "__name__", ""), "TEXT")
    return "|".join(map(str, field.choices)) or help_word(kind)
